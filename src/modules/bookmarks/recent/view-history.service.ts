import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import {
  chunked,
  ContentErased,
  ContentMerged,
  type ContentRef,
  Database,
  Every,
  insertMissing,
  Log,
  OnEvent,
  type Viewer,
} from '../../../framework';
import { itemColumnsOf } from '../../../framework/content';
import { Member } from '../../auth';
import { HistoryPreference } from '../entities/history-preference.entity';
import { ViewedItem } from '../entities/viewed-item.entity';
import { Entries, type Entry } from '../entries.service';
import { latestAmong, UnwrittenViews } from './unwritten-views.service';

const MEMBERS_PER_COMMIT = 50;

interface Stored {
  id: number;
  preference: HistoryPreference | null;
  views: ViewedItem[];
}

/** What each member has looked at lately: the stored views, and those that are not written yet. */
@Injectable()
export class ViewHistory implements OnModuleDestroy {
  constructor(
    private readonly database: Database,
    private readonly unwritten: UnwrittenViews,
    private readonly entries: Entries,
    private readonly log: Log,
    @InjectRepository(ViewedItem) private readonly views: Repository<ViewedItem>,
    @InjectRepository(HistoryPreference) private readonly preferences: Repository<HistoryPreference>,
  ) {}

  /** The member's preference would cost a query here, so it is applied when views are read or written. */
  note(viewer: Viewer, item: ContentRef): void {
    this.unwritten.add(viewer.id, item);
  }

  async of(viewer: Viewer): Promise<{ isOn: boolean; entries: Entry[] }> {
    // Taken first, or a batch that commits during the query could be in neither.
    const unwritten = this.unwritten.of(viewer.id);
    const [stored] = await this.storedOf([viewer.id]);
    const views = stored ? merged(stored, unwritten) : [];
    return {
      isOn: stored?.preference?.isOn ?? true,
      entries: await this.entries.of(viewer, views, ({ viewedAt }) => viewedAt),
    };
  }

  /** Forgets the member's views. `isOn` says whether further ones are kept; without it, that stays as it is. */
  async clear({ id: memberId }: Viewer, { isOn }: { isOn?: boolean } = {}): Promise<void> {
    await this.database.atomically(async () => {
      await this.database.lock(Member, memberId);
      const wasOn = (await this.preferences.findOneBy({ memberId }))?.isOn ?? true;
      await this.preferences.upsert({ memberId, isOn: isOn ?? wasOn, clearedAt: new Date() }, ['memberId']);
      await this.views.delete({ memberId });
    });
  }

  async resume({ id: memberId }: Viewer): Promise<void> {
    await this.preferences.update({ memberId, isOn: false }, { isOn: true, clearedAt: new Date() });
  }

  @Every({ minutes: 1 })
  async write(): Promise<void> {
    const memberIds = this.unwritten.memberIds.sort((a, b) => a - b);
    for (const batch of chunked(memberIds, MEMBERS_PER_COMMIT)) {
      const unwritten = batch.flatMap((id) => this.unwritten.of(id));
      await this.database.atomically(() => this.store(batch, unwritten));
      this.unwritten.drop(unwritten);
    }
  }

  /** The site must stop even if the database is away. */
  async onModuleDestroy(): Promise<void> {
    await this.write().catch((error: unknown) =>
      this.log.warn({ err: error }, 'The latest views were not kept'),
    );
  }

  @OnEvent(ContentErased)
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.views.delete({ itemType: type, itemId: In(ids) });
  }

  @OnEvent(ContentMerged)
  async follow({ from, into }: ContentMerged): Promise<void> {
    const views = await this.views.findBy(itemColumnsOf(from));
    await insertMissing(
      this.views,
      views.map((view) => ({ ...view, ...itemColumnsOf(into) })),
    );
    await this.views.delete(itemColumnsOf(from));
  }

  private async store(memberIds: number[], unwritten: ViewedItem[]): Promise<void> {
    for (const id of memberIds) await this.database.lock(Member, id);
    const views = (await this.storedOf(memberIds)).flatMap((stored) => merged(stored, unwritten));
    await this.views.delete({ memberId: In(memberIds) });
    await insertMissing(this.views, views);
  }

  /** A member whose account has been deleted since is not among them. */
  private async storedOf(memberIds: number[]): Promise<Stored[]> {
    return this.database
      .createQueryBuilder<Stored>(Member, 'member')
      .select('member.id')
      .leftJoinAndMapOne(
        'member.preference',
        HistoryPreference,
        'preference',
        'preference.memberId = member.id',
      )
      .leftJoinAndMapMany('member.views', ViewedItem, 'viewed', 'viewed.memberId = member.id')
      .whereInIds(memberIds)
      .getMany();
  }
}

function merged({ id, preference, views }: Stored, unwritten: ViewedItem[]): ViewedItem[] {
  const isWanted = ({ memberId, viewedAt }: ViewedItem): boolean =>
    memberId === id && (!preference || (preference.isOn && viewedAt > preference.clearedAt));
  return latestAmong([...views, ...unwritten.filter(isWanted)]);
}
