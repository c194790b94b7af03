import { Controller, Get, Param } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import {
  Allow,
  groupBy,
  NotFound,
  PageNumber,
  type Reply,
  Settings,
  Shared,
  Terms,
  type View,
  view,
  Viewer,
} from '../../framework';
import { monthIn } from '../../framework/time';
import { monthPath } from './blog.paths';
import { canWriteForSite } from './blog.policy';
import { type BlogPost, CATEGORY, TAG } from './entities/post.entity';
import { PostLists } from './post-lists.service';
import { PostPresenter } from './post.presenter';

/** The lists of the site's blog. */
@Controller('blog')
@Allow('guest')
export class BlogController {
  constructor(
    private readonly lists: PostLists,
    private readonly presenter: PostPresenter,
    private readonly terms: Terms,
    private readonly settings: Settings,
  ) {}

  @Get()
  @Shared()
  index(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    return this.list(this.lists.siteBlog(), page, { canWrite: canWriteForSite(viewer) });
  }

  @Get('categories/:slug')
  @Shared()
  async category(@Param('slug') slug: string, @PageNumber() page: number): Promise<Reply> {
    const category = await this.terms.find(CATEGORY, { slug });
    return this.list(this.lists.filedUnder(category), page, { category });
  }

  @Get('tags/:slug')
  @Shared()
  async tag(@Param('slug') slug: string, @PageNumber() page: number): Promise<Reply> {
    const tag = await this.lists.tagInUse(slug);
    return this.list(this.lists.filedUnder(tag), page, { tag });
  }

  @Get('archive')
  @Shared()
  async archive(): Promise<Reply> {
    const years = [...groupBy(await this.lists.months(), ({ year }) => year)].map(([year, months]) => ({
      year,
      months,
    }));
    return view({
      years,
      categories: await this.lists.termCounts(CATEGORY),
      tags: await this.lists.termCounts(TAG, 100),
    });
  }

  @Get('archive/:year/:month')
  @Shared()
  async month(
    @Param('year') year: string,
    @Param('month') number: string,
    @PageNumber() page: number,
  ): Promise<Reply> {
    if (!/^[12]\d{3}\/(0?[1-9]|1[0-2])$/.test(`${year}/${number}`)) throw new NotFound();
    const month = monthIn(this.settings.site.timeZone, Number(year), Number(number));
    return (await this.list(this.lists.during(month), page, { month })).at(monthPath(month));
  }

  private async list(query: SelectQueryBuilder<BlogPost>, page: number, heading: object): Promise<View> {
    return view({
      ...heading,
      posts: await this.presenter.page(query, page),
      sidebar: await this.presenter.sidebar(),
    });
  }
}
