import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  type Content,
  type ContentRef,
  GUEST,
  ItemRef,
  permit,
  redirect,
  type Reply,
  Settings,
  Viewer,
} from '../../framework';
import { FeedFormat, Feeds } from '../feeds';
import { Closures } from './closures.service';
import { CommentContent } from './comment.content';
import { commentsPath } from './comments.paths';
import { canCloseOrReopen } from './comments.policy';

const sectionOf = ({ path }: Content): string => `${path}#comments`;

/** All the comments on one item. */
@Controller('comments/:type/:id')
@Allow('guest')
export class ThreadController {
  constructor(
    private readonly settings: Settings,
    private readonly content: CommentContent,
    private readonly closures: Closures,
    private readonly feeds: Feeds,
  ) {}

  @Get()
  async show(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef): Promise<Reply> {
    return redirect(sectionOf(await this.content.findItem(viewer, ref)));
  }

  @Get('feed.:format')
  async feed(@ItemRef() ref: ContentRef, @FeedFormat() format: FeedFormat): Promise<Reply> {
    const item = await this.content.findItem(GUEST, ref);
    return this.feeds.of(format, {
      title: this.settings.locale.t('Comments on “{title}”', { title: item.title }),
      path: commentsPath(item),
      type: this.content,
      query: this.content.on(item, this.content.visibleTo(GUEST)).orderBy('comment.id', 'DESC'),
    });
  }

  @Post('closure')
  @Allow('member')
  async close(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef): Promise<Reply> {
    const item = await this.closable(viewer, ref);
    await this.closures.close(viewer, item);
    return redirect(sectionOf(item)).notice('Comments closed.');
  }

  @Post('closure/delete')
  @Allow('member')
  async reopen(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef): Promise<Reply> {
    const item = await this.closable(viewer, ref);
    await this.closures.reopen(viewer, item);
    return redirect(sectionOf(item)).notice('Comments reopened.');
  }

  private async closable(viewer: Viewer, ref: ContentRef): Promise<Content> {
    const item = await this.content.findItem(viewer, ref);
    permit(canCloseOrReopen(viewer, item, await this.closures.of(item)));
    return item;
  }
}
