import { Get, Query } from '@nestjs/common';
import { Allow, type Reply, SearchText, Viewer } from '../../../framework';
import {
  ApiController,
  ApiReplies,
  AuthorResource,
  Documented,
  orNull,
  Paging,
  resource,
  type Shaped,
  Time,
  Type,
  Url,
} from '../../api';
import { type Result, Search } from '../search.service';

const ResultResource = resource('SearchResult', {
  type: Type.String(),
  id: Type.Integer(),
  url: Url,
  title: Type.String(),
  excerpt: Type.String({ description: 'Plain text around the match, without spoilers.' }),
  author: orNull(AuthorResource),
  date: Time,
});

@ApiController('search')
export class SearchApiController {
  constructor(
    private readonly search: Search,
    private readonly replies: ApiReplies,
  ) {}

  @Get()
  @Allow('guest')
  @Documented({
    summary:
      'Search everything that you may see, the best match first. Past 200 matches, total is a lower bound.',
    returns: ResultResource,
    isPaged: true,
    query: {
      q: 'Words, "a phrase", -word, prefix*, title:, tag: and author:.',
      type: 'Only one type of content, such as post, game or topic.',
    },
  })
  async index(
    @Viewer() viewer: Viewer,
    @SearchText() q: string,
    @Paging() paging: Paging,
    @Query('type') type?: string,
  ): Promise<Reply> {
    const { results } = await this.search.find(viewer, q, { ...paging, type });
    return this.replies.paged(
      results.map((result) => this.present(result)),
      paging,
    );
  }

  private present({ type, id, path, title, excerpt, author, date }: Result): Shaped<typeof ResultResource> {
    const text = excerpt.map((piece) => piece.text).join('');
    return { type, id, url: this.replies.urlOf(path), title, excerpt: text, author, date };
  }
}
