import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { chunked, Config, Database } from '../../framework';
import type { CsvRow } from '../../framework/tabular';
import { OutsideId } from '../games';
import { CollectionLists } from './collection-lists.service';
import { Copies } from './copies.service';
import type { EntryWithCopies } from './entities/copy.entity';
import { presentEntry } from './entry.presenter';
import { hoursOf } from './play-time';

const ENTRIES_AT_A_TIME = 500;

// Like the words for a status, a format and a condition, these are not translated: the importer has to know them.
const HEADINGS = [
  ...['Title', 'Release date', 'Status', 'Hours', 'Started on', 'Finished on', 'Notes', 'Added'],
  ...['Outside id', 'Game page', 'Copy number', 'Platform', 'Format', 'Store', 'Condition', 'Copy note'],
];

/** A collection as a table that imports again without loss: a row for each copy, and one for a game without any. */
@Injectable()
export class CollectionExport {
  constructor(
    private readonly config: Config,
    private readonly database: Database,
    private readonly lists: CollectionLists,
    private readonly copies: Copies,
  ) {}

  async *rowsOf(memberId: number): AsyncGenerator<CsvRow> {
    yield HEADINGS;
    const order = await this.lists.filtered(memberId).select('entry.id', 'id').getRawMany<{ id: number }>();
    for (const some of chunked(order, ENTRIES_AT_A_TIME)) {
      const query = this.lists.filtered(memberId).addSelect('entry.notes');
      const entries = await query.andWhereInIds(some.map(({ id }) => id)).getMany();
      const known = await this.database.getRepository(OutsideId).find({
        where: { gameId: In(entries.flatMap(({ gameId }) => gameId ?? [])) },
        order: { name: 'ASC' },
      });
      const outsideIds = new Map<number | null, string>(known.map(({ gameId, name }) => [gameId, name]));
      for (const entry of await this.copies.alongside(entries))
        yield* this.rowsFor(entry, entry.unmatched?.outsideId ?? outsideIds.get(entry.gameId));
    }
  }

  private rowsFor(entry: EntryWithCopies, outsideId?: string): CsvRow[] {
    const { title, releaseDate, path } = presentEntry(entry);
    const { status, minutes, startedOn, finishedOn, notes, createdAt } = entry;
    const game = [
      ...[title, releaseDate, status, minutes === null ? null : hoursOf(minutes), startedOn, finishedOn],
      ...[notes, createdAt.toISOString(), outsideId, path && this.config.absolute(path)],
    ];
    const copies = entry.copies.map(({ platform, format, store, condition, note }, index) => [
      index + 1,
      platform,
      format,
      store,
      condition,
      note,
    ]);
    const none = Array.from({ length: HEADINGS.length - game.length }, () => null);
    return (copies.length > 0 ? copies : [none]).map((copy) => [...game, ...copy]);
  }
}
