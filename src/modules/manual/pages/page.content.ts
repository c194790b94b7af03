import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import {
  chunked,
  type Description,
  GUEST,
  permit,
  QueryCache,
  Settings,
  type Viewer,
} from '../../../framework';
import { foldedKey } from '../../../framework/text';
import { WritingType } from '../../writing';
import { ManualPage } from '../entities/page.entity';
import { PageTitle } from '../entities/title.entity';
import { manualPagePath } from '../manual.paths';
import { canEdit } from '../manual.policy';

const TITLES_IN_A_QUERY = 5000;

@Injectable()
export class ManualPageContent extends WritingType<ManualPage> {
  readonly name = 'manual_page';
  readonly label = 'Manual';

  constructor(
    private readonly settings: Settings,
    private readonly cache: QueryCache,
    @InjectRepository(ManualPage) readonly items: Repository<ManualPage>,
  ) {
    super();
  }

  override visibleTo(viewer: Viewer): SelectQueryBuilder<ManualPage> {
    return super.visibleTo(viewer).andWhere('manual_page.revisionId IS NOT NULL');
  }

  describe(page: ManualPage): Description {
    return { ...this.writtenOf(page), title: page.title, path: manualPagePath(page.title) };
  }

  async findEditable(viewer: Viewer, id: number): Promise<ManualPage> {
    const page = await this.find(viewer, id);
    permit(canEdit(viewer, this.settings));
    return page;
  }

  /** By its title or a former one, however it is spelled. */
  withTitle(viewer: Viewer, title: string): SelectQueryBuilder<ManualPage> {
    return this.withTitles(viewer).andWhere('named.titleKey = :key', { key: foldedKey(title) });
  }

  titled(viewer: Viewer, title: string): Promise<ManualPage | null> {
    return this.whole(this.withTitle(viewer, title)).getOne();
  }

  /** The page that the title redirects to, if it is a former one. */
  formerlyTitled(viewer: Viewer, title: string): Promise<ManualPage | null> {
    return this.withTitle(viewer, title).andWhere('manual_page.titleKey <> :key').getOne();
  }

  /** Which of the titles lead to a page for every reader. */
  async whichExist(titles: string[]): Promise<(title: string) => boolean> {
    const existing = new Set<string>();
    for (const keys of chunked([...new Set(titles.map(foldedKey))], TITLES_IN_A_QUERY)) {
      const query = this.withTitles(GUEST)
        .select('named.titleKey', 'titleKey')
        .andWhere('named.titleKey IN (:...keys)', { keys });
      for (const { titleKey } of await this.cache.raw<{ titleKey: string }>(query)) existing.add(titleKey);
    }
    return (title) => existing.has(foldedKey(title));
  }

  /** A row for each title that leads to a page, as `named`. */
  withTitles(viewer: Viewer): SelectQueryBuilder<ManualPage> {
    return this.visibleTo(viewer).innerJoin(PageTitle, 'named', 'named.pageId = manual_page.id');
  }

  /** `letter` is one of a to z, or anything else for the titles that begin with none of them. */
  alphabetical(viewer: Viewer, letter?: string): SelectQueryBuilder<ManualPage> {
    const query = this.listedFor(viewer).orderBy({ 'manual_page.sortKey': 'ASC', 'manual_page.id': 'ASC' });
    if (!letter) return query;
    if (!/^[a-z]$/.test(letter))
      return query.andWhere("(manual_page.titleKey < 'a' OR manual_page.titleKey >= '{')");
    const next = String.fromCharCode(letter.charCodeAt(0) + 1);
    return query.andWhere('manual_page.titleKey >= :letter AND manual_page.titleKey < :next', {
      letter,
      next,
    });
  }
}
