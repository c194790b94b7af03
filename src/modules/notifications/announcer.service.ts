import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import {
  ago,
  chunked,
  ContentChanged,
  ContentErased,
  ContentRegistry,
  Database,
  DAY,
  GUEST,
  insertMissing,
  Job,
  Jobs,
  OnEvent,
  Performs,
  type Viewer,
} from '../../framework';
import { type Writing, WritingType } from '../writing';
import { Announcement } from './entities/announcement.entity';
import { Notifications } from './notifications.service';
import { MAX_MENTIONS, Recipients } from './recipients.service';

const ANNOUNCE = new Job<{ type: string; ids: number[] }>('notifications.announce');
const ITEMS_PER_JOB = 1000;

/** Anything older was imported or dated back, and is no news even though it was never announced. */
const DAYS_AS_NEWS = 30;

/** An item has appeared once it is in anybody's lists, and an admin's hold all the others'. */
const ANY_ADMIN: Viewer = { ...GUEST, role: 'admin' };

/** Tells an item's audience when it first appears, and after that only those whom an edit mentions or quotes. */
@Injectable()
export class Announcer {
  constructor(
    private readonly database: Database,
    private readonly registry: ContentRegistry,
    private readonly jobs: Jobs,
    private readonly recipients: Recipients,
    private readonly notifications: Notifications,
    @InjectRepository(Announcement) private readonly announcements: Repository<Announcement>,
  ) {}

  @OnEvent(ContentChanged, { inTransaction: true })
  async queue({ type, ids }: ContentChanged): Promise<void> {
    const changed = this.registry.typeNamed(type);
    if (!(changed instanceof WritingType) || changed.isHistory) return;
    for (const chunk of chunked(ids, ITEMS_PER_JOB)) await this.jobs.add(ANNOUNCE, { type, ids: chunk });
  }

  @Performs(ANNOUNCE)
  async announceAll({ type: name, ids }: (typeof ANNOUNCE)['payload']): Promise<void> {
    const type = this.registry.typeNamed(name) as WritingType | undefined;
    if (!type) return;
    const items = await type.listedFor(ANY_ADMIN).andWhereInIds(ids).getMany();
    const earlier = await this.announcements.findBy({ itemType: name, itemId: In(ids) });
    const versions = new Map(earlier.map(({ itemId, version }) => [itemId, version]));
    for (const item of items.reverse()) {
      const mayBeNews = isRecent(type.describe(item).date) || isRecent(item.updatedAt);
      if (mayBeNews && versions.get(item.id) !== item.version) await this.announce(type, item.id);
    }
  }

  /** For items that were news elsewhere, as imported ones were: nobody is told of them, now or when they appear. */
  async passOver(itemType: string, ids: number[]): Promise<void> {
    await insertMissing(
      this.announcements,
      ids.map((itemId) => ({ itemType, itemId, version: 1, mentionedIds: [] })),
    );
  }

  @OnEvent(ContentErased)
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.announcements.delete({ itemType: type, itemId: In(ids) });
  }

  private async announce(type: WritingType, id: number): Promise<void> {
    const item = await type.whole(type.listedFor(ANY_ADMIN)).andWhereInIds(id).getOne();
    if (!item) return;
    const key = { itemType: type.name, itemId: id };
    const earlier = await this.announcements.findOneBy(key);
    const known = earlier?.mentionedIds ?? [];
    const mentionedIds = [...new Set([...known, ...(await this.recipients.mentionedIn(item))])].slice(
      0,
      MAX_MENTIONS,
    );
    const audience = isRecent(type.describe(item).date) ? await type.audienceOf?.(item) : undefined;
    // Finding them takes a query for each, so it is done before other writers have to wait.
    const recipients = await this.recipients.of(type, item, {
      ...(earlier ? { quoted: audience?.quoted } : audience),
      mentionedIds: mentionedIds.slice(known.length),
    });
    await this.database.atomically(async () => {
      await this.database.lock(type.items.target as new () => Writing, id);
      if (!(await type.items.existsBy({ id }))) return;
      await this.announcements.upsert({ ...key, version: item.version, mentionedIds }, [
        'itemType',
        'itemId',
      ]);
      await this.notifications.send(type.refOf(item), recipients);
    });
  }
}

const isRecent = (date: Date): boolean => date > ago(DAYS_AS_NEWS * DAY);
