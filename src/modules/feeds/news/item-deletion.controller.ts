import { Controller, Get, Post } from '@nestjs/common';
import { Allow, Id, phrase, redirect, type Reply, view, Viewer } from '../../../framework';
import { Audit } from '../../auth';
import { newsPath } from './news.paths';
import { News } from './news.service';
import { ItemStore } from './polling/item-store.service';

@Controller('admin/news/items/:id/delete')
@Allow('moderator')
export class ItemDeletionController {
  constructor(
    private readonly audit: Audit,
    private readonly news: News,
    private readonly store: ItemStore,
  ) {}

  @Get()
  async removeItem(@Id() id: number): Promise<Reply> {
    return view({ item: await this.news.find(id) });
  }

  @Post()
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const item = await this.news.find(id);
    const what = phrase('removed the news item “{title}”', { title: item.title });
    await this.audit.record(viewer, { what }, () => this.store.remove(item));
    return redirect(newsPath()).notice('Item removed.');
  }
}
