import { Body, Controller, Post } from '@nestjs/common';
import { Allow, Id, redirect, type Reply, Viewer } from '../../framework';
import { managePostsPath, postPath } from './blog.paths';
import { canFeature } from './blog.policy';
import { PostContent } from './post.content';
import { Posts } from './posts.service';

@Controller('blog/:id/feature')
@Allow('moderator')
export class PostFeatureController {
  constructor(
    private readonly posts: Posts,
    private readonly content: PostContent,
  ) {}

  @Post()
  async create(@Viewer() viewer: Viewer, @Id() id: number, @Body('version') read?: unknown): Promise<Reply> {
    const post = await this.content.findPermitted(viewer, id, canFeature);
    if (read !== undefined && Number(read) !== post.version)
      return redirect(postPath(post)).alert(
        'The post was changed meanwhile. Read it again before you feature it.',
      );
    await this.posts.feature(viewer, post, true);
    return redirect(postPath(post)).notice('The post is now on the site’s blog.');
  }

  @Post('delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const post = await this.content.findPermitted(viewer, id, canFeature);
    await this.posts.feature(viewer, post, false);
    return redirect((await this.content.isVisible(viewer, id)) ? postPath(post) : managePostsPath()).notice(
      'The post is no longer on the site’s blog.',
    );
  }
}
