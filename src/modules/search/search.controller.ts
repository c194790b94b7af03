import { Controller, Get, Query } from '@nestjs/common';
import { Allow, json, PageNumber, type Reply, SearchText, Settings, view, Viewer } from '../../framework';
import { Search } from './search.service';

const RESULTS_ON_A_PAGE = 10;

@Controller('search')
@Allow('guest')
export class SearchController {
  constructor(
    private readonly settings: Settings,
    private readonly search: Search,
  ) {}

  @Get()
  async index(
    @Viewer() viewer: Viewer,
    @SearchText() q: string,
    @PageNumber() number: number,
    @Query('type') type?: string,
  ): Promise<Reply> {
    return view({
      q,
      type,
      ...(await this.search.find(viewer, q, { type, number, size: RESULTS_ON_A_PAGE })),
    });
  }

  @Get('suggestions')
  async suggestions(@Viewer() viewer: Viewer, @SearchText() q: string): Promise<Reply> {
    const items = await this.search.suggest(viewer, q);
    const locale = this.settings.localeFor(viewer);
    return json(items.map(({ title, label, path }) => ({ name: title, detail: locale.t(label), path })));
  }

  @Get('help')
  help(): Reply {
    return view();
  }
}
