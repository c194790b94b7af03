import { statSync } from 'node:fs';
import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import { Archive, restore, type RestoreOptions } from '../../../framework/archive';
import { OperatorError } from '../../../framework/config';
import { type Preparation, say } from '../../../framework/console';
import { addImportOptions } from '../../imports';
import { cameFrom, isEmpty } from '../origins.service';
import { RestoreCommand, showLoading } from './restore.command';
import { describeTotals } from './totals';

const MAX_GIGABYTES = 1;

/** A restore that never replaces anything, and reports as every import does. */
@Injectable()
export class ImportSiteCommand extends RestoreCommand {
  static override readonly words = 'import guildhall';

  static override describe(command: Command): void {
    addImportOptions(command).description('Read an export into an empty site. Stop the site first.');
  }

  static override async prepare(command: Command, preparation: Preparation): Promise<Archive | undefined> {
    const { dryRun: isDryRun, json } = command.opts<{ dryRun?: boolean; json?: boolean }>();
    const [file = ''] = command.args;
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > MAX_GIGABYTES * 1024 ** 3)
      throw new OperatorError(
        `${file} is over the limit of ${MAX_GIGABYTES} GB. guildhall restore has no limit.`,
      );
    const archive = await Archive.open(file);
    const mayReplace: RestoreOptions['mayReplace'] = async (present, history) => {
      if (await cameFrom(present, history, archive)) return false;
      if (await isEmpty(present, history)) return true;
      throw new OperatorError(
        'This site is not empty. Import into a new one, or replace it with guildhall restore FILE --force.',
      );
    };
    const isNew = Boolean(
      await restore(archive, { ...preparation, mayReplace, isDryRun, onProgress: showLoading }),
    );

    const read = archive.totals.rows + archive.totals.uploads;
    const [created, unchanged] = isNew ? [read, 0] : [0, read];
    if (json) say(JSON.stringify({ read, created, updated: 0, unchanged, skipped: 0, problems: [] }));
    else if (!isNew) say('This file has been imported already, and nothing was changed.');
    else if (isDryRun)
      say(`${describeTotals(archive.totals)} can be imported. This was a dry run, and nothing was changed.`);
    else say(`Imported ${describeTotals(archive.totals)}.`);
    return isNew && !isDryRun ? archive : undefined;
  }
}
