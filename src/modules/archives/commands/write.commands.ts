import { statSync } from 'node:fs';
import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import { Config, Database, type SiteCommand, Storage } from '../../../framework';
import { packingOf, writeArchive } from '../../../framework/archive';
import { messageOf, OperatorError } from '../../../framework/config';
import { say, showProgress } from '../../../framework/console';
import { describeTotals } from './totals';

@Injectable()
export class BackupCommand implements SiteCommand {
  static readonly words: string = 'backup';

  static describe(command: Command): void {
    command
      .description('Write the data, the uploads and the secret to one file. The site may keep running.')
      .argument('<file>', 'the file to write, such as site.tar.gz');
  }

  constructor(
    private readonly config: Config,
    private readonly database: Database,
    private readonly storage: Storage,
  ) {}

  async run({ args: [file = ''] }: Command): Promise<void> {
    await refuseToOverwrite(file);
    const { config, database, storage } = this;
    const onProgress = (done: number, total: number): void => showProgress('Writing tables', done, total);
    const totals = await writeArchive(file, { config, database, storage, onProgress }).catch(
      (error: unknown) => {
        throw new OperatorError(`${file} was not written: ${messageOf(error)}`);
      },
    );
    say(`Wrote ${describeTotals(totals)} to ${file}. Keep it private: it holds the site's secret.`);
  }
}

/** The same file as a backup, under the name that someone who is moving looks for. */
@Injectable()
export class ExportCommand extends BackupCommand {
  static override readonly words = 'export';

  static override describe(command: Command): void {
    super.describe(command);
    command.description(
      'Write the whole site to one file, for guildhall import guildhall on either database.',
    );
  }
}

/** An earlier archive may be replaced, and nothing else: a slip of the finger could name the database. */
async function refuseToOverwrite(file: string): Promise<void> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isFile()) throw new OperatorError(`${file} is not a regular file. Name the file to write.`);
  if (stats.size > 0 && !(await packingOf(file)))
    throw new OperatorError(`${file} exists, and is not an archive. Choose another name.`);
}
