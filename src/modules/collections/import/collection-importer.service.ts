import { Injectable } from '@nestjs/common';
import { NotFound, type Phrase, phrase, refuse, Settings, Terms } from '../../../framework';
import { firstCharacters } from '../../../framework/text';
import { MemberContent } from '../../auth';
import { commaRejoiner, PLATFORM } from '../../games';
import { Importer, type ImportTask, type Outcome, readingOptionsOf } from '../../imports';
import type { CollectionEntry } from '../entities/entry.entity';
import { CollectionEntries } from '../entries.service';
import { CollectionImportOptions } from '../forms/options.form';
import { type Line, readCollectionFile } from './collection-file';
import { type CollectionRow, nameKeyOf } from './collection-row';
import { CollectionStore } from './collection-store.service';
import { ImportPlan } from './import-plan';

type Result = Line & { outcome: Outcome; problems: Phrase[]; entry?: CollectionEntry };

/** Read, match, plan, store: a batch at a time, each in its own transaction. */
@Injectable()
export class CollectionImporter extends Importer<CollectionImportOptions> {
  readonly kind = 'collection';
  readonly label = 'A member’s collection';
  readonly optionsForm = CollectionImportOptions;
  readonly optionsTemplate = 'collections/import-options';

  constructor(
    private readonly members: MemberContent,
    private readonly entries: CollectionEntries,
    private readonly store: CollectionStore,
    private readonly settings: Settings,
    private readonly terms: Terms,
  ) {
    super();
  }

  async run(task: ImportTask<CollectionImportOptions>): Promise<void> {
    const { file, options, isDryRun, report } = task;
    const memberId = await this.memberNamed(options.user);
    // A dry run stores nothing, so one plan has to remember what the earlier batches would have created.
    const dryPlan = isDryRun ? new ImportPlan(memberId, this.settings.locale) : undefined;
    const statuses = { wishlist: 0, backlog: 0, playing: 0, finished: 0, dropped: 0, none: 0 };
    const unmatched = new Set<string>();
    const reading = {
      ...readingOptionsOf(options),
      rejoinPlatforms: commaRejoiner(await this.terms.all(PLATFORM)),
    };
    for await (const lines of readCollectionFile(file, reading, report)) {
      const results = dryPlan ? await this.place(dryPlan, lines) : await this.import(memberId, lines);
      for (const { cells, row, outcome, problems, entry } of results) {
        const title = firstCharacters(cells.verbatim('title'), 200);
        report.record(cells.where, outcome, { title, problems, details: () => (row ? detailsOf(row) : '') });
        if (row) statuses[row.status ?? 'none']++;
        if (row && !entry?.gameId) unmatched.add(nameKeyOf(row));
      }
      await task.pause();
    }
    report.notes.push(...summaryOf(statuses, unmatched.size));
  }

  private import(memberId: number, lines: Line[]): Promise<Result[]> {
    return this.entries.changing(memberId, async () => {
      const plan = new ImportPlan(memberId, this.settings.locale);
      const results = await this.place(plan, lines);
      await this.store.save(plan);
      return results;
    });
  }

  private async place(plan: ImportPlan, lines: Line[]): Promise<Result[]> {
    const placements = await this.store.load(
      plan,
      lines.flatMap(({ row }) => row ?? []),
    );
    return lines.map((line) => {
      const placement = line.row && placements.get(line.row);
      const problems = line.fault ? [line.fault] : [...line.cells.problems];
      return { ...line, problems, ...(placement ? plan.place(placement, problems) : { outcome: 'skipped' }) };
    });
  }

  private async memberNamed(name: string): Promise<number> {
    try {
      return (await this.members.named(name)).id;
    } catch (error) {
      if (!(error instanceof NotFound)) throw error;
      return refuse('user', phrase('There is no member “{name}”.', { name }));
    }
  }
}

function detailsOf({ releaseDate, copies, minutes }: CollectionRow): string {
  const time = minutes && `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
  const places = new Set(copies.flatMap(({ platform, store }) => [platform, store]));
  return [releaseDate?.slice(0, 4), ...places, time].filter(Boolean).join(' · ');
}

function summaryOf(statuses: Record<string, number>, unmatched: number): Phrase[] {
  const byStatus = phrase(
    'Rows by status: {wishlist} wishlist, {backlog} backlog, {playing} playing, {finished} finished, {dropped} dropped, {none} without one.',
    statuses,
  );
  const queued = phrase(
    '{count} title matches no game for certain. It stays in the collection, and staff are asked to find it.|{count} titles match no game for certain. They stay in the collection, and staff are asked to find them.',
    { count: unmatched },
  );
  return unmatched > 0 ? [byStatus, queued] : [byStatus];
}
