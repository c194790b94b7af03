import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository, type SelectQueryBuilder } from 'typeorm';
import { Database, Events, found, groupBy, phrase, Refusal, Terms, type Viewer } from '../../framework';
import { PLATFORM } from '../games';
import { changedFields } from './changed-fields';
import { CopiesChanging, CopyRevised } from './collections.extensions';
import { Copy, type CopyDetails, type EntryWithCopies } from './entities/copy.entity';
import { CollectionEntry } from './entities/entry.entity';
import { CollectionEntries, type EntryRef } from './entries.service';
import { platformSpeller } from './platforms';
import { collectionVisibleTo } from './privacy.service';

export const MAX_COPIES = 50;
export const TOO_MANY_COPIES = phrase('A collection holds at most {max} copies of one game.', {
  max: MAX_COPIES,
});

@Injectable()
export class Copies {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly terms: Terms,
    private readonly collection: CollectionEntries,
    @InjectRepository(Copy) private readonly copies: Repository<Copy>,
    @InjectRepository(CollectionEntry) private readonly entries: Repository<CollectionEntry>,
  ) {}

  visibleTo(viewer: Viewer): SelectQueryBuilder<Copy> {
    return this.copies.createQueryBuilder('copy').where(collectionVisibleTo(viewer, 'copy.ownerId'));
  }

  async own({ id: ownerId }: Viewer, id: number): Promise<Copy> {
    return found(await this.copies.findOneBy({ id, ownerId }));
  }

  /** The entries, each with its copies, oldest first. */
  async alongside(entries: CollectionEntry[]): Promise<EntryWithCopies[]> {
    const ids = entries.map(({ id }) => id).filter(Boolean);
    const copies =
      ids.length > 0 ? await this.copies.find({ where: { entryId: In(ids) }, order: { id: 'ASC' } }) : [];
    const byEntry = groupBy(copies, ({ entryId }) => entryId);
    return entries.map((entry) => Object.assign(entry, { copies: byEntry.get(entry.id) ?? [] }));
  }

  add(ownerId: number, gameId: number, details: Partial<CopyDetails>): Promise<Copy> {
    return this.addTo({ memberId: ownerId, gameId }, details);
  }

  async addTo(ref: EntryRef, details: Partial<CopyDetails>): Promise<Copy> {
    const platform = await this.spelled(details.platform);
    return this.collection.changing(ref.memberId, async () => {
      const { id: entryId, memberId: ownerId, gameId } = await this.collection.stored(ref);
      if ((await this.copies.countBy({ entryId })) >= MAX_COPIES) throw new Refusal(TOO_MANY_COPIES);
      return this.copies.save(this.copies.create({ ...details, platform, ownerId, gameId, entryId }));
    });
  }

  async revise(copy: Copy, details: CopyDetails): Promise<void> {
    const changes = changedFields<CopyDetails>(copy, {
      ...details,
      platform: await this.spelled(details.platform),
    });
    await this.change(copy, 'edit', async (before) => {
      if (Object.keys(changes).length === 0) return;
      await this.copies.update(copy.id, changes);
      await this.events.announce(new CopyRevised(copy.id, before, { ...before, ...changes }));
    });
  }

  remove(copy: Copy): Promise<void> {
    return this.change(copy, 'remove', async ({ entryId }) => {
      await this.copies.delete(copy.id);
      await this.collection.removeIfBlank(entryId);
    });
  }

  /**
   * Moves a copy of a game to another member, in the caller's transaction if there is one. The old owner's
   * note does not go with it, and a wish that it fulfils becomes backlog.
   */
  transfer(copyId: number, ownerId: number): Promise<void> {
    return this.database.atomically(async () => {
      await this.database.lock(Copy, copyId);
      const copy = found(await this.copies.findOneBy({ id: copyId }));
      await this.collection.changing(ownerId, async () => {
        const { id: entryId } = await this.collection.stored({
          memberId: ownerId,
          gameId: found(copy.gameId),
        });
        await this.copies.update(copyId, { ownerId, entryId, note: '', createdAt: new Date() });
        await this.entries.update(
          { id: entryId, status: 'wishlist' },
          { status: 'backlog', statusAt: new Date() },
        );
      });
      await this.collection.changing(copy.ownerId, () => this.collection.removeIfBlank(copy.entryId));
    });
  }

  private async spelled(platform = ''): Promise<string> {
    return platformSpeller(await this.terms.all(PLATFORM))(platform);
  }

  private change(
    { id, ownerId }: Copy,
    change: CopiesChanging['change'],
    work: (copy: Copy) => Promise<unknown>,
  ): Promise<void> {
    return this.collection.changing(ownerId, async () => {
      await this.database.lock(Copy, id);
      // It may have changed hands since the page was read.
      const copy = found(await this.copies.findOneBy({ id, ownerId }));
      await this.events.announce(new CopiesChanging([id], change));
      await work(copy);
    });
  }
}
