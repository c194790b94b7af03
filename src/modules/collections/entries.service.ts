import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { Database, Events, found, NotFound, type Viewer } from '../../framework';
import type { PartialDate } from '../../framework/time';
import { Member } from '../auth';
import { Game, GameContent } from '../games';
import { changedFields } from './changed-fields';
import { CopiesChanging, WishAdded } from './collections.extensions';
import { Copy } from './entities/copy.entity';
import { CollectionEntry, type Status } from './entities/entry.entity';
import { endsBeforeStart } from './play-dates';
import type { Progress } from './progress';

/** Names an entry: by its game, which need not be in the collection yet, or else by its id. */
export type EntryRef = Pick<CollectionEntry, 'memberId' | 'gameId'> & { id?: number };

/** What members record about the games in their collections. */
@Injectable()
export class CollectionEntries {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly games: GameContent,
    @InjectRepository(CollectionEntry) private readonly entries: Repository<CollectionEntry>,
    @InjectRepository(Copy) private readonly copies: Repository<Copy>,
  ) {}

  /** A member's entries, each with its game or its unmatched title. It does not ask who is looking. */
  of(memberId: number): SelectQueryBuilder<CollectionEntry> {
    return this.entries
      .createQueryBuilder('entry')
      .leftJoinAndSelect('entry.game', 'game')
      .leftJoinAndSelect('entry.unmatched', 'unmatched')
      .where('entry.memberId = :memberId AND game.mergedIntoId IS NULL', { memberId });
  }

  /** The viewer's entry at `games/ID` or `entries/ID`. A game that they do not have gives a blank one. */
  async own(viewer: Viewer, kind: string, id: number): Promise<CollectionEntry> {
    const query = this.of(viewer.id).addSelect('entry.notes');
    if (kind === 'entries') return found(await query.andWhere('entry.id = :id', { id }).getOne());
    if (kind !== 'games') throw new NotFound();
    const game = await this.games.find(viewer, id);
    const entry = await query.andWhere('entry.gameId = :id', { id: game.id }).getOne();
    return entry ?? Object.assign(new CollectionEntry(), { memberId: viewer.id, gameId: game.id, game });
  }

  /** A transaction in which nobody else changes this member's collection. */
  changing<Result>(memberId: number, work: () => Promise<Result>): Promise<Result> {
    return this.database.atomically(async () => {
      await this.database.lock(Member, memberId);
      return work();
    });
  }

  /** The entry as it is now, which is added if need be. Call it inside `changing`. */
  async stored({ id = 0, memberId, gameId }: EntryRef): Promise<CollectionEntry> {
    if (gameId === null) return found(await this.entries.findOneBy({ id, memberId }));
    // A merge may be under way, or have happened since the page was read.
    await this.database.lock(Game, gameId);
    const key = { memberId, gameId: (await this.games.successorOf(gameId))?.id ?? gameId };
    return (await this.entries.findOneBy(key)) ?? this.entries.save(this.entries.create(key));
  }

  setStatus(memberId: number, gameId: number, status: Status | null): Promise<void> {
    return this.record({ memberId, gameId }, { status });
  }

  /** The one click. Finishing a game that was being played also dates it; an old favourite gets no false date. */
  choose(entry: CollectionEntry, status: Status | null, today: PartialDate): Promise<void> {
    const endsToday = entry.status === 'playing' && status === 'finished' && !entry.finishedOn;
    const isDated = endsToday && !endsBeforeStart({ ...entry, finishedOn: today });
    return this.record(entry, { status, ...(isDated && { finishedOn: today }) });
  }

  revise(entry: CollectionEntry, progress: Progress): Promise<void> {
    return this.record(entry, changedFields(entry, progress));
  }

  record(ref: EntryRef, changes: Partial<Progress>): Promise<void> {
    return this.changing(ref.memberId, async () => {
      const { id, gameId, status } = await this.stored(ref);
      const progress = { status, ...changes };
      const news = progress.status === status ? {} : { statusAt: progress.status && new Date() };
      await this.entries.update(id, { ...progress, ...news });
      await this.removeIfBlank(id);
      if (gameId && progress.status === 'wishlist' && status !== 'wishlist')
        await this.events.announce(new WishAdded(ref.memberId, gameId));
    });
  }

  /** Takes the game out of the collection, with its copies. */
  remove(ref: EntryRef): Promise<void> {
    return this.changing(ref.memberId, async () => {
      const { id: entryId } = await this.stored(ref);
      for (const { id } of await this.copies.findBy({ entryId })) await this.database.lock(Copy, id);
      // Read again, as one may have changed hands before it was locked.
      const ids = (await this.copies.findBy({ entryId })).map(({ id }) => id);
      if (ids.length > 0) await this.events.announce(new CopiesChanging(ids, 'remove'));
      await this.entries.delete(entryId);
    });
  }

  /** An entry that has lost its last status or copy, and records nothing else, leaves the collection. */
  async removeIfBlank(id: number): Promise<void> {
    await this.entries
      .createQueryBuilder()
      .delete()
      .where('id = :id AND gameId IS NOT NULL AND status IS NULL AND minutes IS NULL', { id })
      .andWhere("startedOn IS NULL AND finishedOn IS NULL AND notes = ''")
      .andWhere('NOT EXISTS (SELECT 1 FROM copies WHERE entryId = :id)')
      .execute();
  }
}
