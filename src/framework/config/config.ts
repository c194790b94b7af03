import { existsSync, readFileSync } from 'node:fs';
import { isIPv6 } from 'node:net';
import { join, resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { OperatorError } from './operator-error';
import * as kinds from './value-kinds';

export type Environment = Readonly<Record<string, string | undefined>>;

/** What the owner sets in the environment. What changes day to day is in `Settings`. */
export class Config {
  readonly host: string;
  readonly port: number;
  readonly baseUrl: string;
  readonly dataDir: string;
  readonly databaseUrl?: string;
  readonly redisUrl?: string;
  readonly s3Url?: string;
  readonly metricsToken?: string;
  readonly smtpUrl?: string;
  readonly mailFrom?: string;
  readonly trustedProxies: string[] | number;
  readonly fetchAllowHosts: string[];
  readonly themeDir?: string;
  readonly modules: string[];
  readonly logLevel: string;

  constructor(private readonly environment: Environment) {
    this.host = this.read('HOST', kinds.host) ?? '127.0.0.1';
    this.port = this.read('PORT', kinds.port) ?? 3000;
    this.baseUrl = this.read('BASE_URL', kinds.origin) ?? localOrigin(this.host, this.port);
    this.dataDir = this.read('DATA_DIR', kinds.futureFolder) ?? resolve('data');
    this.databaseUrl = this.read('DATABASE_URL', kinds.mysqlUrl);
    this.redisUrl = this.read('REDIS_URL', kinds.redisUrl);
    this.s3Url = this.read('S3_URL', kinds.s3Url);
    this.metricsToken = this.read('METRICS_TOKEN', kinds.token);
    this.smtpUrl = this.read('SMTP_URL', kinds.smtpUrl);
    this.mailFrom = this.read('MAIL_FROM', kinds.emailAddress);
    this.trustedProxies = this.read('TRUST_PROXY', kinds.proxies) ?? [];
    this.fetchAllowHosts = this.read('FETCH_ALLOW_HOSTS', kinds.hosts) ?? [];
    this.themeDir = this.read('THEME_DIR', kinds.folder);
    this.modules = this.read('MODULES', kinds.addOns) ?? [];
    this.logLevel = this.read('LOG_LEVEL', kinds.logLevel) ?? 'info';
  }

  get isSecure(): boolean {
    return this.baseUrl.startsWith('https:');
  }

  absolute(path: string): string {
    return new URL(path, this.baseUrl).href;
  }

  dataPath(...segments: string[]): string {
    return join(this.dataDir, ...segments);
  }

  with(changes: Environment): Config {
    return new Config({ ...this.environment, ...changes });
  }

  private read<Value>(name: string, kind: kinds.ValueKind<Value>): Value | undefined {
    const text = this.environment[name]?.trim();
    if (!text) return undefined;
    const value = kind.parse(text);
    // The wrong value is not repeated, as it may hold a password.
    if (value === undefined) throw new OperatorError(`${name} must be ${kind.expected}.`);
    return value;
  }
}

/** The process's environment, over `.env` in the current folder. */
export function loadConfig(): Config {
  const file = existsSync('.env') ? parseEnv(readEnvFile('.env')) : {};
  return new Config({ ...file, ...process.env });
}

// Notepad and PowerShell save with a byte-order mark, and PowerShell in UTF-16.
function readEnvFile(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
}

function localOrigin(host: string, port: number): string {
  if (host === '0.0.0.0' || host === '::') return `http://localhost:${port}`;
  return new URL(`http://${isIPv6(host) ? `[${host}]` : host}:${port}`).origin;
}
