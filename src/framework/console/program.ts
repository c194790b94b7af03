import { readFileSync } from 'node:fs';
import type { Type } from '@nestjs/common';
import { Command } from 'commander';
import { loadConfig } from '../config/config';
import { createLog } from '../config/log';
import { messageOf } from '../config/operator-error';
import { packagePath } from '../config/package-path';
import { Features } from '../features/feature';
import { serve } from '../site/serve';
import { Site } from '../site/site';
import type { SiteCommand } from './command';
import { say, warn } from './terminal';

/** The `guildhall` command, with the subcommands of each of the application's features. */
export function createProgram(root: Type): Command {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  const program = new Command('guildhall')
    .description('A self-hosted home for a gaming community.')
    .version(version);
  program.configureOutput({ outputError: (text, write) => write(`${text.trim().replaceAll('\n', ' ')}\n`) });

  program
    .command('serve')
    .description('Run the site.')
    .action(() => serve(root, loadConfig()));

  program
    .command('migrate')
    .description('Bring the database up to date.')
    .action(() =>
      withSite(root, ({ migrationsRun }) => {
        say(migrationsRun.map((name) => `Ran ${name}.`).join('\n') || 'The database is up to date.');
      }),
    );

  for (const type of new Features(root).all.flatMap((feature) => feature.commands ?? [])) {
    const command = type.words.split(' ').reduce(subcommand, program);
    type.describe(command);
    command.action(() => withSite(root, (site) => site.get<SiteCommand>(type).run(command)));
  }
  return program;
}

/** Ends a failed run with one line and a non-zero exit. */
export function exitWith(error: unknown): never {
  warn(`error: ${messageOf(error).replace(/\s*\n\s*/g, ' ')}`);
  process.exit(1);
}

function subcommand(parent: Command, name: string): Command {
  return parent.commands.find((command) => command.name() === name) ?? parent.command(name);
}

async function withSite(root: Type, work: (site: Site) => Promise<void> | void): Promise<void> {
  // Standard output is left for the command's result.
  const site = await Site.open(root, { config: loadConfig(), log: createLog('warn', process.stderr) });
  try {
    await work(site);
  } finally {
    await site.close();
  }
}
