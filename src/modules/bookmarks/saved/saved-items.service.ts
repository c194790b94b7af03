import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository, type SelectQueryBuilder } from 'typeorm';
import {
  ContentErased,
  ContentMerged,
  type ContentRef,
  ContentRegistry,
  Database,
  found,
  insertMissing,
  NotFound,
  OnEvent,
  type Page,
  phrase,
  QueryCache,
  Refusal,
  type Viewer,
} from '../../../framework';
import { itemColumnsOf } from '../../../framework/content';
import { pageOfList } from '../../../framework/pagination';
import { Member } from '../../auth';
import { SavedItem } from '../entities/saved-item.entity';
import { Entries, type Entry, keyOfItem } from '../entries.service';

const MAX_SAVED = 1000;

interface Selection {
  type?: string;
  number: number;
  size: number;
}

interface SavedList {
  entries: Page<Entry>;
  /** The kinds of which the member has saved any, whichever is selected. */
  kinds: { name: string; label: string; count: number }[];
  total: number;
}

@Injectable()
export class SavedItems {
  constructor(
    private readonly database: Database,
    private readonly cache: QueryCache,
    private readonly registry: ContentRegistry,
    private readonly entries: Entries,
    @InjectRepository(SavedItem) private readonly saved: Repository<SavedItem>,
  ) {}

  /** It is asked on every item's page, so one cached answer serves all of its readers. */
  async has(viewer: Viewer, item: ContentRef): Promise<boolean> {
    const saverIds = await this.cache.remember(`savers ${keyOfItem(item)}`, () =>
      this.confinedTo(item, async () => {
        const rows = await this.saved.find({ select: { memberId: true }, where: itemColumnsOf(item) });
        return new Set(rows.map(({ memberId }) => memberId));
      }),
    );
    return saverIds.has(viewer.id);
  }

  /** Gives the item's path. Hidden items do not count towards the limit, as nobody could remove them. */
  async save(viewer: Viewer, asked: ContentRef, savedAt = new Date()): Promise<string> {
    if (!found(this.registry.typeNamed(asked.type)).hasOwnPage) throw new NotFound();
    // An item that was merged leads to the one that stayed.
    const { id, path } = await this.registry.find(viewer, asked);
    const ref = { type: asked.type, id };
    const key = { memberId: viewer.id, ...itemColumnsOf(ref) };
    await this.database.atomically(async () => {
      await this.database.lock(Member, viewer.id);
      if (await this.saved.existsBy(key)) return;
      if ((await this.visibleTo(viewer).getCount()) >= MAX_SAVED)
        throw new Refusal(phrase('You can save up to {max} items. Remove one first.', { max: MAX_SAVED }));
      await this.confinedTo(ref, () => insertMissing(this.saved, [{ ...key, savedAt }]));
    });
    return path;
  }

  /** Gives the time at which it was saved, if it was. */
  async remove(viewer: Viewer, asked: ContentRef): Promise<Date | undefined> {
    const { id } = await this.registry.find(viewer, asked).catch((error: unknown) => {
      if (error instanceof NotFound) return asked;
      throw error;
    });
    const ref = { type: asked.type, id };
    const row = await this.saved.findOneBy({ memberId: viewer.id, ...itemColumnsOf(ref) });
    if (row) await this.confinedTo(ref, () => this.saved.delete(row.id));
    return row?.savedAt;
  }

  async listOf(viewer: Viewer, { type, ...paging }: Selection): Promise<SavedList> {
    if (type) found(this.registry.typeNamed(type));
    const all = await this.visibleTo(viewer)
      .orderBy({ 'saved.savedAt': 'DESC', 'saved.id': 'DESC' })
      .getMany();
    const ofType = (name: string): SavedItem[] => all.filter(({ itemType }) => itemType === name);
    const page = pageOfList(type ? ofType(type) : all, paging);
    return {
      entries: page.withItems(await this.entries.of(viewer, page.items, ({ savedAt }) => savedAt)),
      kinds: this.registry.types
        .map(({ name, label }) => ({ name, label, count: ofType(name).length }))
        .filter(({ count }) => count > 0),
      total: all.length,
    };
  }

  @OnEvent(ContentErased)
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.saved.delete({ itemType: type, itemId: In(ids) });
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    const rows = await this.saved.findBy(itemColumnsOf(from));
    await insertMissing(
      this.saved,
      rows.map(({ memberId, savedAt }) => ({ memberId, savedAt, ...itemColumnsOf(into) })),
    );
    await this.saved.delete(itemColumnsOf(from));
  }

  private visibleTo(viewer: Viewer): SelectQueryBuilder<SavedItem> {
    return this.registry.whereRefersTo(
      this.saved.createQueryBuilder('saved').where({ memberId: viewer.id }),
      { type: 'saved.itemType', id: 'saved.itemId' },
      (type) => type.visibleTo(viewer),
    );
  }

  private confinedTo<Result>(item: ContentRef, work: () => Promise<Result>): Promise<Result> {
    return this.cache.confinedTo({ tables: ['saved_items'], keys: [keyOfItem(item)] }, work);
  }
}
