import { Body, Controller, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Allow, Id, json, redirect, type Reply, Viewer } from '../../../framework';
import { wantsJson } from '../../../framework/http';
import { canLike } from '../forum.policy';
import { Likes } from './likes.service';
import { MessageContent } from './message.content';
import { MessagePresenter } from './message.presenter';

@Controller('forum/messages/:id/like')
@Allow('member')
export class LikeController {
  constructor(
    private readonly likes: Likes,
    private readonly content: MessageContent,
    private readonly presenter: MessagePresenter,
  ) {}

  /** It is told the state to reach, so that a second click changes nothing. */
  @Post()
  async update(
    @Req() request: Request,
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Body('isLiked') isLiked: unknown,
  ): Promise<Reply> {
    const message = await this.content.findPermitted(viewer, id, canLike);
    await this.likes.set(viewer, message, isLiked !== 'false');
    if (!wantsJson(request)) return redirect(await this.presenter.placeOf(viewer, message));
    const likesOf = await this.likes.load(viewer, [message]);
    return json(likesOf(message));
  }
}
