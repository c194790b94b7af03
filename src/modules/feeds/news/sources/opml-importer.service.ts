import { readFile, stat } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { type Phrase, phrase, Refusal } from '../../../../framework';
import { MEGABYTE } from '../../../../framework/storage';
import { UnreadableFile } from '../../../../framework/tabular';
import { firstCharacters } from '../../../../framework/text';
import { Importer, type ImportTask, type Outcome } from '../../../imports';
import { type Outline, readOpml } from '../reading/opml';
import { feedAddressOf } from '../reading/tidy';
import { MAX_SOURCES, Sources, TOO_MANY_SOURCES, urlKeyOf } from './sources.service';

// Far more than a list of the most sources that a site can have, and little enough to read whole.
const MAX_MEGABYTES = 20;
const OUTLINES_IN_A_BATCH = 50;

class OpmlOptions {
  paused = false;
}

/** What the site has, or would have by now if this were not a dry run. */
interface Present {
  keys: Set<string | null>;
  count: number;
}

/** It fetches nothing. A serving site polls the new sources within a minute, unless they come in paused. */
@Injectable()
export class OpmlImporter extends Importer<OpmlOptions> {
  readonly kind = 'opml';
  readonly label = 'News sources';
  readonly optionsForm = OpmlOptions;
  readonly optionsTemplate = 'news/import-options';

  constructor(private readonly sources: Sources) {
    super();
  }

  async run(task: ImportTask<OpmlOptions>): Promise<void> {
    const outlines = await outlinesOf(task.file);
    const sources = await this.sources.all();
    const keys = new Set(sources.flatMap(({ urlKey, formerUrlKey }) => [urlKey, formerUrlKey]));
    const present = { keys, count: sources.length };
    task.report.total = outlines.length;
    for (const [index, outline] of outlines.entries()) {
      const outcome = await this.place(outline, present, task);
      task.report.record(phrase('feed {number}', { number: index + 1 }), outcome, {
        title: outline.title,
        details: () => [outline.folder, firstCharacters(outline.url, 200)].filter(Boolean).join(' · '),
      });
      if ((index + 1) % OUTLINES_IN_A_BATCH === 0) await task.pause();
    }
  }

  private async place(
    outline: Outline,
    present: Present,
    { isDryRun, options }: ImportTask<OpmlOptions>,
  ): Promise<Outcome | Phrase> {
    const url = feedAddressOf(outline.url);
    if (!url)
      return phrase('“{title}” has no http or https address without a password.', { title: outline.title });
    if (present.keys.has(urlKeyOf(url))) return 'unchanged';
    if (present.count >= MAX_SOURCES) return TOO_MANY_SOURCES;
    try {
      if (!isDryRun) await this.sources.add({ ...outline, url, isPaused: options.paused });
    } catch (error) {
      if (error instanceof Refusal) return error.reason;
      throw error;
    }
    present.keys.add(urlKeyOf(url));
    present.count++;
    return 'created';
  }
}

async function outlinesOf(file: string): Promise<Outline[]> {
  if ((await stat(file)).size > MAX_MEGABYTES * MEGABYTE)
    throw new UnreadableFile(phrase('An OPML file can have {megabytes} MB.', { megabytes: MAX_MEGABYTES }));
  return (await readOpml(await readFile(file))).outlines;
}
