import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { type ContentRef, ContentRegistry, NotFound, Page, QueryCache, type Viewer } from '../../framework';
import { itemOf } from '../../framework/content';
import { MemberContent, ProfileEdits } from '../auth';
import { HeldEdits, WritingType } from '../writing';
import { type QueueEntry, QueuePresenter } from './queue.presenter';
import { isUnreported, Reports } from './reports.service';

const PAGE_SIZE = 25;

/** One stretch of the queue. */
interface Source {
  count: number;
  read: (offset: number, limit: number) => Promise<ContentRef[]>;
}

/** Reported items, then the waiting items of each type, edits and profiles. It stores nothing, so it cannot fall out of step. */
@Injectable()
export class Queue {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly cache: QueryCache,
    private readonly reports: Reports,
    private readonly profiles: MemberContent,
    private readonly profileEdits: ProfileEdits,
    private readonly heldEdits: HeldEdits,
    private readonly presenter: QueuePresenter,
  ) {}

  async counts(viewer: Viewer): Promise<{ reported: number; waiting: number }> {
    const [reported, ...waiting] = await this.sourcesFor(viewer);
    return { reported: reported.count, waiting: totalOf(waiting) };
  }

  async pageFor(viewer: Viewer, number: number): Promise<Page<QueueEntry>> {
    const sources = await this.sourcesFor(viewer);
    let offset = (number - 1) * PAGE_SIZE;
    if (number > 1 && offset >= totalOf(sources)) throw new NotFound();
    const refs: ContentRef[] = [];
    for (const { count, read } of sources) {
      if (offset < count && refs.length < PAGE_SIZE)
        refs.push(...(await read(offset, PAGE_SIZE - refs.length)));
      offset = Math.max(0, offset - count);
    }
    return new Page(await this.presenter.present(viewer, refs), number, totalOf(sources), PAGE_SIZE);
  }

  private sourcesFor(viewer: Viewer): Promise<[Source, ...Source[]]> {
    const waiting = this.registry.types
      .filter((type): type is WritingType => type instanceof WritingType)
      .map((type) => {
        const query = type
          .visibleTo(viewer)
          .andWhere(`${type.name}.standing = 'pending'`)
          .orderBy(`${type.name}.id`);
        return this.sourceOf(this.reports.whereUnreported(query, type.name), (item) => type.refOf(item));
      });
    const reported = this.sourceOf(this.reports.firstOfEach(viewer), itemOf);
    return Promise.all([reported, ...waiting, this.waitingEdits(viewer), this.waitingProfiles()]);
  }

  /** That of a hidden item is kept, in case the item is restored. */
  private waitingEdits(viewer: Viewer): Promise<Source> {
    const item = { type: 'held.itemType', id: 'held.itemId' };
    const query = this.registry.whereRefersTo(this.heldEdits.waiting(), item, (type) =>
      type instanceof WritingType
        ? type.visibleTo(viewer).andWhere(`${type.name}.standing = 'shown'`)
        : undefined,
    );
    return this.sourceOf(query.andWhere(isUnreported(item)), itemOf);
  }

  /** That of a removed spammer is kept, in case the removal is undone. */
  private waitingProfiles(): Promise<Source> {
    const query = this.profileEdits
      .waiting()
      .where('NOT EXISTS (SELECT 1 FROM removals WHERE removals.memberId = held.memberId)');
    return this.sourceOf(
      this.reports.whereUnreported(query, this.profiles.name, 'memberId'),
      ({ memberId }) => this.profiles.refOf({ id: memberId }),
    );
  }

  private async sourceOf<Row extends object>(
    query: SelectQueryBuilder<Row>,
    refOf: (row: Row) => ContentRef,
  ): Promise<Source> {
    return {
      count: await this.cache.count(query),
      read: async (offset, limit) => (await query.offset(offset).limit(limit).getMany()).map(refOf),
    };
  }
}

const totalOf = (sources: Source[]): number => sources.reduce((total, { count }) => total + count, 0);
