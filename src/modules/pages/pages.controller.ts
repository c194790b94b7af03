import { Controller, Get, Param } from '@nestjs/common';
import {
  Allow,
  BELOW_CONTENT,
  CONTENT_TOOLS,
  PageNumber,
  Paginator,
  Panels,
  type Reply,
  view,
  Viewer,
} from '../../framework';
import { PageContent } from './page.content';
import { Pages } from './pages.service';
import { pagePath } from './pages.paths';
import { canEdit } from './pages.policy';

@Controller('pages')
@Allow('guest')
export class PagesController {
  constructor(
    private readonly pages: Pages,
    private readonly content: PageContent,
    private readonly paginator: Paginator,
    private readonly panels: Panels,
  ) {}

  @Get()
  async index(@Viewer() viewer: Viewer, @PageNumber() number: number): Promise<Reply> {
    const query = this.content.listedFor(viewer).orderBy('page.slug');
    return view({ pages: await this.paginator.page(query, number, 30), canEdit: canEdit(viewer) });
  }

  @Get(':slug')
  async show(
    @Viewer() viewer: Viewer,
    @Param('slug') slug: string,
    @PageNumber() page: number,
  ): Promise<Reply> {
    const item = await this.pages.findAt(viewer, slug);
    const content = this.content.contentOf(item);
    const tools = await this.panels.for(CONTENT_TOOLS, viewer, content);
    const panels = await this.panels.for(BELOW_CONTENT, viewer, { ...content, page });
    return view({ item, panels, canEdit: canEdit(viewer) })
      .filling({ tools })
      .at(pagePath(item));
  }
}
