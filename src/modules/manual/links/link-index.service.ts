import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { GUEST, insertMissing, NotFound, Page, QueryCache, type Viewer } from '../../../framework';
import { foldedKey } from '../../../framework/text';
import { PageLink } from '../entities/link.entity';
import type { ManualPage } from '../entities/page.entity';
import { ManualPageContent } from '../pages/page.content';
import { sectionIn, titlesLinkedIn } from './linked-titles';

const PAGE_SIZE = 50;

export interface MissingPage {
  title: string;
  /** How many pages link to it. */
  total: number;
}

/** Which page links to which title. */
@Injectable()
export class LinkIndex {
  constructor(
    private readonly pages: ManualPageContent,
    private readonly cache: QueryCache,
    @InjectRepository(PageLink) private readonly links: Repository<PageLink>,
  ) {}

  async record({ id: pageId }: ManualPage, html: string): Promise<void> {
    const linked = titlesLinkedIn(html);
    const hasPage = await this.pages.whichExist(linked.filter(sectionIn));
    const titles = linked.map((whole) => (hasPage(whole) ? whole : (sectionIn(whole)?.title ?? whole)));
    await this.links.delete({ pageId });
    await insertMissing(
      this.links,
      titles.filter(Boolean).map((title) => ({ pageId, title, titleKey: foldedKey(title) })),
    );
  }

  toTitle(viewer: Viewer, title: string): SelectQueryBuilder<ManualPage> {
    return this.pages
      .alphabetical(viewer)
      .andWhere('manual_page.id IN (SELECT pageId FROM manual_links WHERE titleKey = :key)', {
        key: foldedKey(title),
      });
  }

  /** By any of its titles. */
  toPage(viewer: Viewer, { id }: ManualPage): SelectQueryBuilder<ManualPage> {
    return this.pages.alphabetical(viewer).andWhere(
      `manual_page.id <> :target AND manual_page.id IN (SELECT link.pageId FROM manual_titles named
        JOIN manual_links link ON link.titleKey = named.titleKey WHERE named.pageId = :target)`,
      { target: id },
    );
  }

  /** The most wanted first. */
  async missing(number: number): Promise<Page<MissingPage>> {
    const target = this.pages.withTitles(GUEST).select('1').andWhere('named.titleKey = link.titleKey');
    const query = this.pages
      .visibleTo(GUEST)
      .innerJoin(PageLink, 'link', 'link.pageId = manual_page.id')
      .andWhere(`NOT EXISTS (${target.getQuery()})`);
    const [{ total } = { total: 0 }] = await this.cache.raw<{ total: number }>(
      query.clone().select('COUNT(DISTINCT link.titleKey)', 'total'),
    );
    const offset = (number - 1) * PAGE_SIZE;
    if (number > 1 && offset >= total) throw new NotFound();
    query
      .select('MIN(link.title)', 'title')
      .addSelect('COUNT(*)', 'total')
      .groupBy('link.titleKey')
      .orderBy({ total: 'DESC', 'link.titleKey': 'ASC' });
    return new Page(
      await this.cache.raw<MissingPage>(query.offset(offset).limit(PAGE_SIZE)),
      number,
      total,
      PAGE_SIZE,
    );
  }
}
