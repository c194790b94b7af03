import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import { AppModule } from '../app.module';
import type { Config } from '../framework';
import { createLog, loadConfig, OperatorError, Secret } from '../framework/config';
import { say } from '../framework/console';
import { serve, Site } from '../framework/site';
import { checkModules } from './check-modules';
import { fillDemo } from './fill-demo';
import { SIGN_INS } from './members.demo';

const MARKER = 'demo-scale';
const FILLING = 'filling';

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('Run a sample site, in the folder "demo" inside DATA_DIR.')
    .option('--scale <n>', 'add N times 1,000 members, 1,000 posts and 10,000 games', parseScale, 0)
    .option('--reset', 'discard what was changed in the sample site')
    .action(runDemo);
}

async function runDemo({ scale, reset }: { scale: number; reset?: boolean }): Promise<void> {
  checkModules(AppModule);
  const own = loadConfig();
  // The demo never touches the owner's database, mail server, Redis or bucket.
  const config = own.with({
    DATA_DIR: own.dataPath('demo'),
    DATABASE_URL: '',
    SMTP_URL: '',
    REDIS_URL: '',
    S3_URL: '',
  });
  if (reset || markerOf(config) !== String(scale)) await rebuild(config, scale);
  say(`\nSample accounts, all with the password ${passwordOf(config)}`);
  for (const [role, username] of Object.entries(SIGN_INS)) say(`  ${username.padEnd(16)}${role}`);
  await serve(AppModule, config);
}

async function rebuild(config: Config, scale: number): Promise<void> {
  if (
    existsSync(config.dataDir) &&
    readdirSync(config.dataDir).length > 0 &&
    markerOf(config) === undefined
  ) {
    throw new OperatorError(
      `${config.dataDir} holds something other than the demo. Move it, or set DATA_DIR.`,
    );
  }
  rmSync(config.dataDir, { recursive: true, force: true });
  mkdirSync(config.dataDir, { recursive: true, mode: 0o700 });
  writeFileSync(config.dataPath(MARKER), FILLING);
  const site = await Site.open(AppModule, { config, log: createLog('warn', process.stderr) });
  await fillDemo(site, { password: passwordOf(config), scale }).finally(() => site.close());
  writeFileSync(config.dataPath(MARKER), String(scale));
}

function markerOf(config: Config): string | undefined {
  return existsSync(config.dataPath(MARKER)) ? readFileSync(config.dataPath(MARKER), 'utf8') : undefined;
}

// Not a fixed one, in case the demo is opened to a network.
function passwordOf(config: Config): string {
  return `demo-${new Secret(config)
    .sign('demo')
    .replace(/[^a-z2-9]/g, '')
    .slice(0, 8)
    .padEnd(8, 'x')}`;
}

function parseScale(text: string): number {
  if (!/^\d{1,3}$/.test(text)) throw new InvalidArgumentError('Use a whole number up to 999.');
  return Number(text);
}
