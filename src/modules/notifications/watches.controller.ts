import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  type ContentRef,
  ContentRegistry,
  ItemRef,
  localPath,
  PageNumber,
  redirect,
  type Reply,
  view,
  Viewer,
} from '../../framework';
import { Watches } from './watches.service';

@Controller('account/watching')
@Allow('member')
export class WatchesController {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly watches: Watches,
  ) {}

  @Get()
  async watching(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    const watched = await this.watches.pageOf(viewer, page);
    return view({
      watched: watched.map((item) => ({ ...item, label: this.registry.typeNamed(item.type)?.label })),
    });
  }

  @Post(':type/:id')
  async create(
    @Viewer() viewer: Viewer,
    @ItemRef() ref: ContentRef,
    @Query('next') next?: string,
  ): Promise<Reply> {
    const item = await this.registry.find(viewer, ref);
    await this.watches.watch(viewer.id, item);
    return redirect(localPath(next) ?? item.path).notice('You will be told of what is new here.');
  }

  @Post(':type/:id/delete')
  async destroy(
    @Viewer() viewer: Viewer,
    @ItemRef() ref: ContentRef,
    @Query('next') next?: string,
  ): Promise<Reply> {
    const item = await this.registry.find(viewer, ref);
    await this.watches.stopWatching(viewer.id, item);
    return redirect(localPath(next) ?? item.path).notice('You have stopped watching.');
  }
}
