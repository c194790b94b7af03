import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { chunked, ContentMerged, Database, Events, OnEvent, Settings } from '../../../framework';
import { Member } from '../../auth';
import { CopiesChanging, CopiesMoved } from '../collections.extensions';
import { Copy } from '../entities/copy.entity';
import { CollectionEntry } from '../entities/entry.entity';
import { ImportedName } from '../entities/imported-name.entity';
import { UnmatchedTitle } from '../entities/unmatched-title.entity';
import { progressJoined } from '../progress';

const ENTRIES_AT_A_TIME = 500;

/** Gives entries another game: when a title is matched, when a member corrects one, and when two games are merged. */
@Injectable()
export class EntryMover {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly settings: Settings,
    @InjectRepository(CollectionEntry) private readonly entries: Repository<CollectionEntry>,
    @InjectRepository(Copy) private readonly copies: Repository<Copy>,
    @InjectRepository(ImportedName) private readonly names: Repository<ImportedName>,
    @InjectRepository(UnmatchedTitle) private readonly titles: Repository<UnmatchedTitle>,
  ) {}

  /** A member who has the game already ends with one entry, which has the copies and notes of both. */
  move(which: { id: number } | { unmatchedId: number } | { gameId: number }, gameId: number): Promise<void> {
    return this.database.atomically(async () => {
      for (const some of chunked(await this.whole(which), ENTRIES_AT_A_TIME)) {
        const present = await this.whole({ gameId, memberId: In(some.map(({ memberId }) => memberId)) });
        const byMember = new Map(present.map((entry) => [entry.memberId, entry]));
        const ids = some.map(({ id }) => id);
        await this.copies.update({ entryId: In(ids) }, { gameId });
        for (const entry of some) {
          const other = byMember.get(entry.memberId);
          if (other && other.id !== entry.id) await this.join(entry, other);
        }
        await this.entries.update({ id: In(ids) }, { gameId, unmatchedId: null });
      }
    });
  }

  /** The member's own choice. Call it inside `CollectionEntries.changing`. */
  async moveOwn(id: number, gameId: number): Promise<void> {
    const ids = (await this.copies.findBy({ entryId: id })).map((copy) => copy.id);
    for (const copyId of ids) await this.database.lock(Copy, copyId);
    if (ids.length > 0) await this.events.announce(new CopiesChanging(ids, 'edit'));
    await this.move({ id }, gameId);
    if (ids.length > 0) await this.events.announce(new CopiesMoved(ids, gameId));
  }

  /** For every member who has the title. Each collection is held first, as its member may be changing that entry. */
  moveTitle(unmatchedId: number, gameId: number): Promise<void> {
    return this.database.atomically(async () => {
      const entries = await this.entries.find({ where: { unmatchedId }, order: { memberId: 'ASC' } });
      for (const { memberId } of entries) await this.database.lock(Member, memberId);
      await this.move({ unmatchedId }, gameId);
    });
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    if (from.type !== 'game') return;
    await this.move({ gameId: from.id }, into.id);
    await this.titles.update({ gameId: from.id }, { gameId: into.id });
  }

  private async join(entry: CollectionEntry, into: CollectionEntry): Promise<void> {
    const { status, statusAt } = entry;
    const isLaterChoice = statusAt !== null && (into.statusAt === null || statusAt > into.statusAt);
    await this.entries.update(into.id, {
      ...progressJoined(into, entry, this.settings.locale),
      ...(isLaterChoice && { status, statusAt }),
      createdAt: entry.createdAt < into.createdAt ? entry.createdAt : into.createdAt,
    });
    await this.copies.update({ entryId: entry.id }, { entryId: into.id });
    await this.names.update({ entryId: entry.id }, { entryId: into.id });
    await this.entries.delete(entry.id);
  }

  private whole(where: object): Promise<CollectionEntry[]> {
    return this.entries.createQueryBuilder('entry').addSelect('entry.notes').where(where).getMany();
  }
}
