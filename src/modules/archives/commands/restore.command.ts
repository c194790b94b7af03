import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import type { SiteCommand } from '../../../framework';
import { Archive, restore, type RestoreOptions } from '../../../framework/archive';
import { OperatorError } from '../../../framework/config';
import { type Preparation, say, showProgress } from '../../../framework/console';
import { Reindexing } from '../../search';
import { isEmpty, Origins } from '../origins.service';
import { describeTotals } from './totals';

export const showLoading = (done: number, total: number): void => showProgress('Loading rows', done, total);

@Injectable()
export class RestoreCommand implements SiteCommand {
  static readonly words: string = 'restore';

  static describe(command: Command): void {
    command
      .description('Check a backup, and make the site what it holds. Stop the site first.')
      .argument('<file>', 'the backup to read')
      .option('--force', 'replace a site that is not empty, after backing it up');
  }

  static async prepare(command: Command, preparation: Preparation): Promise<Archive | undefined> {
    const archive = await Archive.open(command.args[0] ?? '');
    const ifEmpty: RestoreOptions['mayReplace'] = async (present, history) => {
      if (await isEmpty(present, history)) return true;
      throw new OperatorError('There is a site here already. Add --force to replace it.');
    };
    const mayReplace = command.opts().force ? undefined : ifEmpty;
    const restored = await restore(archive, { ...preparation, mayReplace, onProgress: showLoading });
    say(`Restored ${describeTotals(archive.totals)}, as of ${archive.manifest.createdAt}.`);
    if (!archive.manifest.hasUploads)
      say('The archive was taken without uploads, so those here were left alone.');
    if (restored?.formerSite) say(`What was here before is kept in ${restored.formerSite}.`);
    return archive;
  }

  constructor(
    private readonly origins: Origins,
    private readonly reindexing: Reindexing,
  ) {}

  async run(_command: Command, archive: Archive): Promise<void> {
    await this.origins.noteRestored(archive);
    await this.reindexing.rebuild((done, total) => showProgress('Indexing', done, total));
  }
}
