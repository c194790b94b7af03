import { Injectable } from '@nestjs/common';
import { firstCharacters, slugOf } from '../../../../framework/text';
import { Closures } from '../../../comments';
import { MAX_PAGE_LENGTH, PageContent, type SitePage } from '../../../pages';
import type { ArticleEntry } from '../../reading/entries';
import { digestOf } from '../../reading/values';
import type { Move } from '../move';
import type { Arrival, WritingKind } from '../writing-kind';

type PageArrival = Arrival<ArticleEntry, SitePage>;

@Injectable()
export class PageKind implements WritingKind<ArticleEntry, SitePage> {
  readonly maxLength = MAX_PAGE_LENGTH;

  constructor(
    readonly content: PageContent,
    private readonly closures: Closures,
  ) {}

  /** A page cannot be scheduled, so one that was waits as a draft. */
  columnsOf({ isPublic, date = 0 }: ArticleEntry, title: string): Partial<SitePage> {
    return { title, authorId: null, published: isPublic && date <= Date.now() };
  }

  async prepare(_move: Move, arrivals: PageArrival[]): Promise<void> {
    const taken = new Set<string>();
    for (const { entry, item } of arrivals.filter(({ isNew }) => isNew)) {
      const wanted = slugOf(entry.slug || item.title);
      item.slug = wanted;
      for (
        let attempt = 2;
        taken.has(item.slug) || (await this.content.items.existsBy({ slug: item.slug }));
        attempt++
      )
        item.slug = `${firstCharacters(wanted, 53)}-${attempt < 10 ? attempt : digestOf(entry.id, attempt).slice(0, 6)}`;
      taken.add(item.slug);
    }
  }

  /** WordPress leaves every page open for comments unless it is told otherwise, so only those with some stay open. */
  async attach({ stage }: Move, arrivals: PageArrival[]): Promise<void> {
    const closed = arrivals.filter(
      ({ entry, isNew }) =>
        isNew && !(entry.takesComments && stage.childrenOf(entry.id, 'comment').length > 0),
    );
    await this.closures.startClosed(closed.map(({ item }) => this.content.refOf(item)));
  }
}
