import type { Type } from '@nestjs/common';
import { Command } from 'commander';
import { listModules, removeModule } from '../add-ons/module-commands';
import { withAddOns } from '../add-ons/site-module';
import { loadConfig } from '../config/config';
import { createLog } from '../config/log';
import { messageOf } from '../config/operator-error';
import { runDoctor } from '../doctor/doctor.command';
import { Features } from '../features/features';
import { serve } from '../site/serve';
import { Site } from '../site/site';
import type { SiteCommand } from './command';
import { say, warn } from './terminal';
import { packageVersion } from './version';

/** The `guildhall` command, with the subcommands of each of the application's features. */
export function createProgram(root: Type): Command {
  const program = new Command('guildhall')
    .description('A self-hosted home for a gaming community.')
    .version(packageVersion());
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

  program
    .command('doctor')
    .description('Check settings, database, storage, mail, counters and the search index.')
    .option('--mend', 'recount, reindex and mend what else can be mended without loss')
    .action((options: { mend?: boolean }) => withSite(root, (site) => runDoctor(site, options)));

  program
    .command('module:list')
    .description('List the modules, and whether each is on, off or taken out.')
    .action(() => withSite(root, listModules));

  program
    .command('module:remove')
    .argument('<name>', 'an add-on, or a module that was taken out')
    .description('Back up the site, and then erase all that the module has stored.')
    .action((name: string) => withSite(root, (site) => removeModule(site, name)));

  const features = featuresWithCommands(root);
  for (const type of features.all.flatMap((feature) => feature.commands ?? [])) {
    const command = type.words.split(' ').reduce(subcommand, program);
    type.describe(command);
    command.action(async () => {
      const config = loadConfig();
      const prepared = await type.prepare?.(command, {
        config,
        schema: withAddOns(root, config).features.schema,
      });
      if (type.prepare && prepared === undefined) return;
      await withSite(root, (site) => site.get<SiteCommand>(type).run(command, prepared));
    });
  }
  return program;
}

function featuresWithCommands(root: Type): Features {
  try {
    return withAddOns(root, loadConfig()).features;
  } catch {
    // `--help` works all the same, and a command that opens the site says what is wrong.
    return new Features(root);
  }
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
