import { Delete, Get, Post, Query } from '@nestjs/common';
import { Allow, type ContentRef, ItemRef, type Page, type Reply, Viewer } from '../../../framework';
import { pageOfList } from '../../../framework/pagination';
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
import type { Entry } from '../entries.service';
import { ViewHistory } from '../recent/view-history.service';
import { SavedItems } from '../saved/saved-items.service';

const EntryResource = resource('ListedItem', {
  type: Type.String(),
  id: Type.Integer(),
  url: Url,
  title: Type.String(),
  summary: Type.String({ description: 'Plain text, without spoilers.' }),
  author: orNull(AuthorResource),
  listedAt: Time,
});

const ENTRIES = { returns: EntryResource, isPaged: true };

@ApiController('me')
@Allow('member')
export class BookmarksApiController {
  constructor(
    private readonly saved: SavedItems,
    private readonly history: ViewHistory,
    private readonly replies: ApiReplies,
  ) {}

  @Get('saved')
  @Documented({
    summary: 'List your saved items, the latest first.',
    query: { type: 'Only one type of content, such as post, game or topic.' },
    ...ENTRIES,
  })
  async index(
    @Viewer() viewer: Viewer,
    @Paging() paging: Paging,
    @Query('type') type?: string,
  ): Promise<Reply> {
    return this.list((await this.saved.listOf(viewer, { ...paging, type })).entries, paging);
  }

  @Post('saved/:type/:id')
  @Documented({ summary: 'Save an item that has a page of its own.' })
  async create(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef): Promise<Reply> {
    await this.saved.save(viewer, ref);
    return this.replies.nothing();
  }

  @Delete('saved/:type/:id')
  @Documented({ summary: 'Remove an item from your saved ones.' })
  async destroy(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef): Promise<Reply> {
    await this.saved.remove(viewer, ref);
    return this.replies.nothing();
  }

  @Get('recent')
  @Documented({ summary: 'List the items whose pages you looked at last.', ...ENTRIES })
  async recent(@Viewer() viewer: Viewer, @Paging() paging: Paging): Promise<Reply> {
    return this.list(pageOfList((await this.history.of(viewer)).entries, paging), paging);
  }

  @Delete('recent')
  @Documented({ summary: 'Clear your recently viewed items.' })
  async clear(@Viewer() viewer: Viewer): Promise<Reply> {
    await this.history.clear(viewer);
    return this.replies.nothing();
  }

  private list(entries: Page<Entry>, paging: Paging): Reply {
    return this.replies.paged(
      entries.map((entry) => this.present(entry)),
      paging,
    );
  }

  private present({ type, id, path, title, summary, author, listedAt }: Entry): Shaped<typeof EntryResource> {
    return { type, id, url: this.replies.urlOf(path), title, summary, author, listedAt };
  }
}
