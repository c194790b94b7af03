import { Injectable } from '@nestjs/common';
import { ContentErased, ContentMerged, type ContentRef, Database, OnEvent } from '../../../framework';
import { itemColumnsOf, itemOf } from '../../../framework/content';
import type { ViewedItem } from '../entities/viewed-item.entity';
import { keyOfItem } from '../entries.service';

export const MAX_VIEWED = 50;

/** The latest view of each item, for the items that were viewed last. */
export function latestAmong(views: ViewedItem[]): ViewedItem[] {
  const oldestFirst = views.toSorted((a, b) => a.viewedAt.getTime() - b.viewedAt.getTime());
  const latest = new Set(new Map(oldestFirst.map((view) => [keyOfItem(itemOf(view)), view])).values());
  return oldestFirst
    .filter((view) => latest.has(view))
    .slice(-MAX_VIEWED)
    .reverse();
}

/** The views that this process has seen since it last wrote them, so that reading a page costs no commit. */
@Injectable()
export class UnwrittenViews {
  /** Each member's, the latest last. */
  private readonly byMember = new Map<number, ViewedItem[]>();

  constructor(private readonly database: Database) {}

  get memberIds(): number[] {
    return [...this.byMember.keys()];
  }

  of(memberId: number): ViewedItem[] {
    return this.byMember.get(memberId) ?? [];
  }

  add(memberId: number, item: ContentRef): void {
    const others = this.of(memberId).filter((view) => !isOf(view, item));
    this.keep(
      memberId,
      [...others, { memberId, ...itemColumnsOf(item), viewedAt: new Date() }].slice(-MAX_VIEWED),
    );
  }

  /** Views that came while these were being written stay. */
  drop(written: ViewedItem[]): void {
    for (const view of written)
      this.keep(
        view.memberId,
        this.of(view.memberId).filter((each) => each !== view),
      );
  }

  @OnEvent(ContentErased)
  forget({ type, ids }: ContentErased): void {
    this.changeAll((view) => (view.itemType === type && ids.includes(view.itemId) ? [] : [view]));
  }

  @OnEvent(ContentMerged)
  follow({ from, into }: ContentMerged): void {
    this.changeAll((view) => [isOf(view, from) ? { ...view, ...itemColumnsOf(into) } : view]);
  }

  private changeAll(change: (view: ViewedItem) => ViewedItem[]): void {
    this.database.afterCommit(() => {
      for (const [memberId, views] of this.byMember) this.keep(memberId, views.flatMap(change));
    });
  }

  private keep(memberId: number, views: ViewedItem[]): void {
    if (views.length > 0) this.byMember.set(memberId, views);
    else this.byMember.delete(memberId);
  }
}

const isOf = (view: ViewedItem, { type, id }: ContentRef): boolean =>
  view.itemType === type && view.itemId === id;
