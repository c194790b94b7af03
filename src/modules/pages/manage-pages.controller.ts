import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  Id,
  PageNumber,
  Paginator,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import type { SitePage } from './entities/page.entity';
import { PageForm } from './forms/page.form';
import { PageContent } from './page.content';
import { pagePath } from './pages.paths';
import { EDITOR } from './pages.policy';
import { Pages } from './pages.service';

const backTo = (page: SitePage): Reply =>
  redirect(pagePath(page)).notice(page.published ? 'Page saved.' : 'Draft saved.');

@Controller()
@Allow(EDITOR)
export class ManagePagesController {
  constructor(
    private readonly pages: Pages,
    private readonly content: PageContent,
    private readonly paginator: Paginator,
  ) {}

  @Get('admin/pages')
  async manage(
    @Viewer() viewer: Viewer,
    @PageNumber() number: number,
    @Query('status') status = '',
  ): Promise<Reply> {
    const query = status === 'deleted' ? this.content.inBinOf(viewer) : this.content.visibleTo(viewer);
    if (status === 'draft') query.andWhere('page.published = FALSE');
    return view({ pages: await this.paginator.page(query.orderBy('page.slug'), number, 30), status });
  }

  @Get('admin/pages/new')
  new(): Reply {
    return view('form', { form: formFor(PageForm) });
  }

  @Post('admin/pages/new')
  async create(@Viewer() viewer: Viewer, @Form(PageForm) form: Submitted<PageForm>): Promise<Reply> {
    if (!form.valid) return view('form', { form });
    return backTo(await this.pages.write(viewer, form.values));
  }

  @Get('pages/:id/edit')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const item = await this.content.find(viewer, id);
    return view('form', { item, form: formFor(PageForm, item) });
  }

  @Post('pages/:id/edit')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(PageForm) form: Submitted<PageForm>,
    @Body('published') button?: unknown,
  ): Promise<Reply> {
    const item = await this.content.find(viewer, id);
    if (!form.valid) return view('form', { item, form });
    const { published } = button === undefined ? item : form.values;
    return backTo(await this.pages.revise(viewer, item, { ...form.values, published }));
  }
}
