import { Get, Query } from '@nestjs/common';
import { Allow, type Page, type Reply } from '../../../framework';
import { pageOfList } from '../../../framework/pagination';
import {
  ApiController,
  ApiReplies,
  Documented,
  orNull,
  Paging,
  resource,
  type Shaped,
  Time,
  Type,
} from '../../api';
import { News } from '../news/news.service';

// Browsers take addresses that the format `uri` does not, and these come from other sites.
const Address = orNull(Type.String({ description: 'An http or https address.' }));

const SourceResource = resource('NewsSource', { id: Type.Integer(), title: Type.String(), siteUrl: Address });

const ItemResource = resource('NewsItem', {
  id: Type.Integer(),
  title: Type.String(),
  summary: Type.String({ description: 'Plain text.' }),
  url: Address,
  publishedAt: Time,
  source: SourceResource,
});

@ApiController('news')
@Allow('guest')
export class NewsApiController {
  constructor(
    private readonly news: News,
    private readonly replies: ApiReplies,
  ) {}

  @Get()
  @Documented({
    summary: 'List the news from other sites, newest first.',
    returns: ItemResource,
    isPaged: true,
    query: { source: 'The id of a source.' },
  })
  async index(@Paging() paging: Paging, @Query('source') filter?: string): Promise<Reply> {
    const source = await this.news.sourceNamed(filter);
    const page: Page<Shaped<typeof ItemResource>> = await this.news.page(source, paging.number, paging.size);
    return this.replies.paged(page, paging);
  }

  @Get('sources')
  @Documented({ summary: 'List the news sources, by title.', returns: SourceResource, isPaged: true })
  async sources(@Paging() paging: Paging): Promise<Reply> {
    const page = pageOfList(await this.news.sources(), paging);
    return this.replies.paged(
      page.map(({ id, title, siteUrl }): Shaped<typeof SourceResource> => ({ id, title, siteUrl })),
      paging,
    );
  }
}
