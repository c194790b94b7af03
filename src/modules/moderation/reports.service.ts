import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository, type SelectQueryBuilder } from 'typeorm';
import {
  chunked,
  type Content,
  ContentErased,
  ContentMerged,
  type ContentRef,
  ContentRegistry,
  GUEST,
  isDuplicate,
  OnEvent,
  phrase,
  Refusal,
  type Viewer,
} from '../../framework';
import { itemColumnsOf } from '../../framework/content';
import { MemberContent, withAuthor } from '../auth';
import { WritingType } from '../writing';
import { digestOf } from './digest';
import type { Hiding } from './entities/hiding.entity';
import type { Removal } from './entities/removal.entity';
import { Report } from './entities/report.entity';

const ITEM = { type: 'report.itemType', id: 'report.itemId' };
const ANY_ADMIN: Viewer = { ...GUEST, role: 'admin' };

/** An SQL condition on the item that two expressions name. */
export const isUnreported = ({ type, id }: typeof ITEM): string =>
  `NOT EXISTS (SELECT 1 FROM reports WHERE reports.itemType = ${type}
    AND reports.itemId = ${id} AND reports.isOpen = TRUE)`;

/** A report that has been dealt with says nothing about a later text. */
function isOutdated({ isOpen, itemDigest, createdAt }: Report, item: Content): boolean {
  if (isOpen) return false;
  return itemDigest ? itemDigest !== digestOf(item) : (item.updatedAt ?? createdAt) > createdAt;
}

@Injectable()
export class Reports {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly profiles: MemberContent,
    @InjectRepository(Report) private readonly reports: Repository<Report>,
  ) {}

  async file(reporter: Viewer, ref: ContentRef, reason: string): Promise<void> {
    const item = await this.registry.find(reporter, ref);
    const earlier = await this.reportBy(reporter, item);
    if (earlier && isOutdated(earlier, item)) await this.reports.delete(earlier.id);
    try {
      await this.reports.insert(
        this.reports.create({
          ...itemColumnsOf(item),
          authorId: reporter.id,
          reason,
          itemDigest: digestOf(item),
        }),
      );
    } catch (error) {
      if (!isDuplicate(error)) throw error;
      throw new Refusal(phrase('You have reported this already.'), { status: 409 });
    }
  }

  /** Whether they have reported the item as it is now, or still wait for an answer. */
  async hasReported(reporter: Viewer, ref: ContentRef): Promise<boolean> {
    const report = await this.reportBy(reporter, ref);
    return report !== null && !isOutdated(report, await this.registry.find(reporter, ref));
  }

  /** The first open report of each item that the viewer can see, oldest first. */
  firstOfEach(viewer: Viewer): SelectQueryBuilder<Report> {
    return this.registry
      .whereRefersTo(this.open(), ITEM, (type) => type.visibleTo(viewer))
      .andWhere(
        `NOT EXISTS (SELECT 1 FROM reports earlier WHERE earlier.itemType = report.itemType
          AND earlier.itemId = report.itemId AND earlier.isOpen = TRUE AND earlier.id < report.id)`,
      );
  }

  whereUnreported<Item extends object>(
    query: SelectQueryBuilder<Item>,
    type: string,
    idColumn = 'id',
  ): SelectQueryBuilder<Item> {
    const item = { type: ':reportedType', id: `${query.alias}.${idColumn}` };
    return query.andWhere(isUnreported(item), { reportedType: type });
  }

  async openAbout(items: ContentRef[]): Promise<Report[]> {
    if (items.length === 0) return [];
    return withAuthor(this.open()).andWhere(items.map(itemColumnsOf)).getMany();
  }

  /** Says whether any was open. */
  async close(item: ContentRef): Promise<boolean> {
    const { affected } = await this.reports.update(
      { ...itemColumnsOf(item), isOpen: true },
      { isOpen: false },
    );
    return Boolean(affected);
  }

  /** Closes the reports of the item, and of all that `hide` takes out of the lists with it, such as a topic's replies. */
  async closeAround({ id: hidingId, itemType, itemId }: Hiding, hide: () => Promise<void>): Promise<void> {
    const before = await this.openOfListed();
    await hide();
    const after = new Set(before.length > 0 ? await this.openOfListed() : []);
    const closed = { isOpen: false, hidingId };
    const gone = before.filter((id) => !after.has(id));
    for (const ids of chunked(gone, 500)) await this.reports.update(ids, closed);
    await this.reports.update({ itemType, itemId, isOpen: true }, closed);
  }

  async reopenAfter({ id: hidingId }: Hiding): Promise<void> {
    await this.reports.update({ hidingId }, { isOpen: true, hidingId: null });
  }

  /** Closes the reports that a spammer made, and those of their profile and their writings. */
  async closeFor({ id: removalId, memberId }: Removal): Promise<void> {
    const closed = { isOpen: false, removalId };
    const ofWritings = await this.registry
      .whereRefersTo(this.open(), ITEM, (type) =>
        type instanceof WritingType
          ? type.all().where(`${type.name}.authorId = :memberId`, { memberId })
          : undefined,
      )
      .getMany();
    for (const chunk of chunked(ofWritings, 500))
      await this.reports.update(
        chunk.map(({ id }) => id),
        closed,
      );
    await this.reports.update(
      { ...itemColumnsOf(this.profiles.refOf({ id: memberId })), isOpen: true },
      closed,
    );
    await this.reports.update({ authorId: memberId, isOpen: true }, closed);
  }

  async reopenFor({ id: removalId }: Removal): Promise<void> {
    await this.reports.update({ removalId }, { isOpen: true, removalId: null });
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.reports.delete({ itemType: type, itemId: In(ids) });
  }

  /** Of someone who reported both items one report is kept, the open one if there is any. */
  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    const existing = await this.reports.findBy(itemColumnsOf(into));
    for (const report of await this.reports.findBy(itemColumnsOf(from))) {
      const twin = existing.find(({ authorId }) => authorId !== null && authorId === report.authorId);
      if (twin) await this.reports.delete(twin.isOpen ? report.id : twin.id);
    }
    await this.reports.update(itemColumnsOf(from), itemColumnsOf(into));
  }

  private async openOfListed(): Promise<number[]> {
    const query = this.registry.whereRefersTo(this.open(), ITEM, (type) => type.listedFor(ANY_ADMIN));
    return (await query.select('report.id').getMany()).map(({ id }) => id);
  }

  private reportBy({ id }: Viewer, item: ContentRef): Promise<Report | null> {
    return this.reports.findOneBy({ ...itemColumnsOf(item), authorId: id });
  }

  private open(): SelectQueryBuilder<Report> {
    return this.reports.createQueryBuilder('report').where('report.isOpen = TRUE').orderBy('report.id');
  }
}
