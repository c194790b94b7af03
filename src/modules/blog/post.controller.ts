import { Controller, Get } from '@nestjs/common';
import { Allow, Id, itemView, type Reply, Shared, Viewer } from '../../framework';
import { canEdit, canFeature, canIllustrate } from './blog.policy';
import { PostContent } from './post.content';
import { PostPresenter } from './post.presenter';

@Controller('blog')
export class PostController {
  constructor(
    private readonly content: PostContent,
    private readonly presenter: PostPresenter,
  ) {}

  @Get(':id')
  @Allow('guest')
  @Shared()
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const post = await this.content.find(viewer, id);
    return itemView(this.content, post, {
      ...(await this.presenter.article(post)),
      canEdit: canEdit(viewer, post),
      canIllustrate: canIllustrate(viewer, post),
      canFeature: canFeature(viewer, post),
    });
  }
}
