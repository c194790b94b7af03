import { type ChildProcess, execFileSync, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packagePath } from '../src/framework/config';
import type { Copies } from './bare-server';
import { type Answer, Connection, cookieHeader, expectPage, getOnce } from './connection';
import { type BenchSite, PASSWORD } from './sites';

const children = new Set<ChildProcess>();
process.on('exit', () => children.forEach((child) => child.kill()));

export interface Account {
  username: string;
  /** As a header line. */
  cookie: string;
  token: string;
}

/** `guildhall serve` with the default settings, logging to a file. */
export class Served {
  private constructor(
    readonly origin: string,
    readonly secondsToFirstPage: number,
    private readonly child: ChildProcess,
  ) {}

  static async start({ environment }: BenchSite): Promise<Served> {
    const [log, start] = [join(environment.DATA_DIR, 'log'), performance.now()];
    const child = spawn(process.execPath, [packagePath('bin/guildhall.js'), 'serve'], {
      cwd: environment.DATA_DIR,
      env: { ...environment, PORT: '0', NODE_OPTIONS: process.env.SERVER_NODE_OPTIONS },
      stdio: ['ignore', openSync(log, 'w'), 'inherit'],
    });
    children.add(child);
    let origin: string | undefined;
    while (!(origin = /running at (\S+)/.exec(readFileSync(log, 'utf8'))?.[1])) {
      if (child.exitCode !== null) throw new Error('The site did not start.');
      await sleep(10);
    }
    expectPage(await getOnce(origin), 'The first page');
    return new Served(origin, (performance.now() - start) / 1000, child);
  }

  get megabytes(): number {
    return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(this.child.pid)])) / 1024;
  }

  /** Waits for the chores of the start, which on a large site look through every row. */
  async untilIdle(): Promise<void> {
    const cpuTime = (): string =>
      execFileSync('ps', ['-o', 'time=', '-p', String(this.child.pid)]).toString();
    for (let before = ''; before !== (before = cpuTime());) await sleep(5000);
  }

  get(path: string, account?: Account): Promise<Answer> {
    return getOnce(this.origin + path, account?.cookie);
  }

  async signIn(usernames: string[]): Promise<Account[]> {
    const [connection, accounts] = [new Connection(new URL(this.origin)), [] as Account[]];
    for (const username of usernames) {
      const { head } = await connection.post('/login', { username, password: PASSWORD });
      const cookie = cookieHeader(/guildhall\.session=[^;]+/.exec(head)?.[0]);
      const page = expectPage(await connection.get('/logout', cookie), `Signing in as ${username}`);
      accounts.push({
        username,
        cookie,
        token: /name="_token" value="([^"]+)/.exec(page.body.toString())?.[1] ?? '',
      });
    }
    connection.close();
    return accounts;
  }

  /** Starts a bare server that sends what this site sends for `paths`, headers and all. Gives its origin. */
  async imitate(paths: string[], account?: Account): Promise<string> {
    const copies: Copies = new Map();
    for (const path of paths) {
      const { head, body } = expectPage(await this.get(path, account), path);
      const lines = head
        .split('\r\n')
        .filter((line) => !/^(HTTP\/|date:|connection:|keep-alive:)/i.test(line));
      copies.set(path, { body, headers: lines.flatMap((line) => line.split(/: (.*)/, 2)) });
    }
    const child = fork(join(__dirname, 'bare-server.js'), { serialization: 'advanced' });
    children.add(child);
    child.send(copies);
    const [port] = (await once(child, 'message')) as [number];
    return `http://127.0.0.1:${port}`;
  }

  async stop(): Promise<void> {
    if (this.child.kill()) await once(this.child, 'exit');
  }
}
