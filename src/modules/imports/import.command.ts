import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import { phrase, type SiteCommand } from '../../framework';
import { OperatorError } from '../../framework/config';
import { say, showProgress, warn } from '../../framework/console';
import { type FormClass, readForm } from '../../framework/forms';
import { english } from '../../framework/i18n';
import { ImportReport } from './import-report';
import type { Importer } from './importer';

const MAX_GIGABYTES = 1;
// SQLite has no queue for its write lock, so the server needs a gap in which to get it.
const GAP_BETWEEN_BATCHES_MS = 25;

export function addImportOptions(command: Command): Command {
  command.parent?.description('Import a file. A second run of the same file creates nothing.');
  return command
    .argument('<file>', 'the file to read')
    .option('--dry-run', 'report what would happen, and change nothing')
    .option('--json', 'print the report as JSON');
}

/** `guildhall import KIND FILE` for one importer, whose options form is filled from the command's flags. */
export abstract class ImportCommand implements SiteCommand {
  protected abstract readonly importer: Importer;
  /** For a command with flags that the upload page must not take. */
  protected readonly flagsForm?: FormClass;

  async run(command: Command): Promise<void> {
    const { dryRun: isDryRun = false, json, ...flags } = command.opts<{ dryRun?: boolean; json?: boolean }>();
    const [file = ''] = command.args;
    requireReadable(file);
    const form = await readForm(this.flagsForm ?? this.importer.optionsForm, flags);
    for (const [field, message] of form.errors)
      throw new OperatorError(`${flagOf(field)}: ${english.t(message)}`);

    const report = new ImportReport();
    const pause = async (): Promise<void> => {
      showProgress('Importing', report.read, report.total);
      if (!isDryRun) await sleep(GAP_BETWEEN_BATCHES_MS);
    };
    await this.importer.run({ file, options: form.values, isDryRun, report, pause });
    print(report, { json, isDryRun });
  }
}

const flagOf = (field: string): string =>
  `--${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

function requireReadable(file: string): void {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new OperatorError(`There is no file ${file}.`);
  if (!stats.isFile()) throw new OperatorError(`${file} is not a regular file.`);
  if (stats.size > MAX_GIGABYTES * 1024 ** 3)
    throw new OperatorError(`${file} is over the limit of ${MAX_GIGABYTES} GB.`);
}

function print(report: ImportReport, { json, isDryRun }: { json?: boolean; isDryRun: boolean }): void {
  const { read, created, updated, unchanged, skipped, unlistedProblems } = report;
  const problems = report.problems.map(({ where, why }) => ({
    where: english.t(where),
    why: english.t(why),
  }));
  const unlisted = unlistedProblems
    ? [
        phrase('{count} more problem is not listed.|{count} more problems are not listed.', {
          count: unlistedProblems,
        }),
      ]
    : [];
  for (const note of [...report.notes, ...unlisted]) warn(english.t(note));
  if (json) {
    say(JSON.stringify({ read, created, updated, unchanged, skipped, problems }));
    return;
  }
  for (const { where, why } of problems) say(`${where}: ${why}`);
  say(
    english.t(
      'Read {read}: {created} created, {updated} updated, {unchanged} unchanged, {skipped} skipped.',
      { read, created, updated, unchanged, skipped },
    ),
  );
  if (isDryRun) say('This was a dry run, and nothing was changed.');
}
