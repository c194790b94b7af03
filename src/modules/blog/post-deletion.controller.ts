import { Controller, Get, Post } from '@nestjs/common';
import { Allow, Id, redirect, type Reply, view, Viewer } from '../../framework';
import { DAYS_IN_BIN, Writings } from '../auth';
import { blogPath, ownPostsPath, postPath, restorePostPath } from './blog.paths';
import { canEdit } from './blog.policy';
import { PostContent } from './post.content';

@Controller('blog/:id')
@Allow('member')
export class PostDeletionController {
  constructor(
    private readonly content: PostContent,
    private readonly writings: Writings,
  ) {}

  @Get('delete')
  async delete(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const post = await this.content.findPermitted(viewer, id, canEdit);
    return view({ post: this.content.contentOf(post), days: DAYS_IN_BIN });
  }

  @Post('delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const post = await this.content.findPermitted(viewer, id, canEdit);
    await this.writings.bin(this.content, viewer, post);
    return redirect(post.authorId === viewer.id ? ownPostsPath() : blogPath())
      .notice('Post deleted.')
      .undoableAt(restorePostPath(post));
  }

  @Post('restore')
  async restore(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const post = await this.writings.restore(this.content, viewer, id);
    return redirect(postPath(post)).notice('Post restored.');
  }
}
