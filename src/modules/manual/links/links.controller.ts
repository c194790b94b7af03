import { Controller, Get } from '@nestjs/common';
import { Allow, Id, PageNumber, Paginator, type Reply, Settings, view, Viewer } from '../../../framework';
import { canEdit } from '../manual.policy';
import { ManualPageContent } from '../pages/page.content';
import { LinkIndex } from './link-index.service';

@Controller('manual')
@Allow('guest')
export class LinksController {
  constructor(
    private readonly pages: ManualPageContent,
    private readonly links: LinkIndex,
    private readonly paginator: Paginator,
    private readonly settings: Settings,
  ) {}

  @Get('missing')
  async missing(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    return view({ titles: await this.links.missing(page), canEdit: canEdit(viewer, this.settings) });
  }

  @Get(':id/references')
  async references(@Viewer() viewer: Viewer, @Id() id: number, @PageNumber() page: number): Promise<Reply> {
    const item = await this.pages.find(viewer, id);
    return view({ item, pages: await this.paginator.page(this.links.toPage(viewer, item), page) });
  }
}
