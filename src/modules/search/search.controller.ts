import { Controller, Get, Query } from '@nestjs/common';
import { Allow, english, json, PageNumber, type Reply, SearchText, view, Viewer } from '../../framework';
import { Search } from './search';

const RESULTS_ON_A_PAGE = 20;

@Controller('search')
@Allow('guest')
export class SearchController {
  constructor(private readonly search: Search) {}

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
    return json(items.map(({ title, label, path }) => ({ name: title, detail: english.t(label), path })));
  }

  @Get('help')
  help(): Reply {
    return view();
  }
}
