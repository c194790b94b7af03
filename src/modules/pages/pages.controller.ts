import { Controller, Get, Param } from '@nestjs/common';
import { Allow, itemView, PageNumber, Paginator, type Reply, view, Viewer } from '../../framework';
import { PageContent } from './page.content';
import { canEdit } from './pages.policy';
import { Pages } from './pages.service';

@Controller('pages')
@Allow('guest')
export class PagesController {
  constructor(
    private readonly pages: Pages,
    private readonly content: PageContent,
    private readonly paginator: Paginator,
  ) {}

  @Get()
  async index(@Viewer() viewer: Viewer, @PageNumber() number: number): Promise<Reply> {
    const query = this.content.listedFor(viewer).orderBy('page.slug');
    return view({ pages: await this.paginator.page(query, number, 30), canEdit: canEdit(viewer) });
  }

  @Get(':slug')
  async show(@Viewer() viewer: Viewer, @Param('slug') slug: string): Promise<Reply> {
    const item = await this.pages.findAt(viewer, slug);
    return itemView(this.content, item, { item, canEdit: canEdit(viewer) });
  }
}
