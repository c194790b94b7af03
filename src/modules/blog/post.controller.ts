import { Controller, Get } from '@nestjs/common';
import {
  Allow,
  BELOW_CONTENT,
  type Content,
  CONTENT_TOOLS,
  Id,
  PageNumber,
  Panels,
  type Reply,
  type View,
  view,
  Viewer,
} from '../../framework';
import { SharedViews } from '../../framework/view';
import { postPath } from './blog.paths';
import { canEdit, canFeature, canIllustrate } from './blog.policy';
import { PostLists } from './post-lists.service';
import { PostContent } from './post.content';
import { PostPresenter } from './post.presenter';
import { isPlanned } from './publication';

@Controller('blog')
export class PostController {
  constructor(
    private readonly content: PostContent,
    private readonly lists: PostLists,
    private readonly presenter: PostPresenter,
    private readonly panels: Panels,
    private readonly shared: SharedViews,
  ) {}

  @Get(':id')
  @Allow('guest')
  async show(@Viewer() viewer: Viewer, @Id() id: number, @PageNumber() page: number): Promise<Reply> {
    const article = await this.shared.for(
      viewer,
      `post ${id}`,
      (reader) => this.articleFor(reader, id),
      ({ data }) => [data.item.author?.id],
    );
    return article.filling({
      tools: await this.panels.for(CONTENT_TOOLS, viewer, article.data.item),
      below: await this.panels.for(BELOW_CONTENT, viewer, { ...article.data.item, page }),
    });
  }

  private async articleFor(viewer: Viewer, id: number): Promise<View<{ item: Content }>> {
    const post = await this.content.find(viewer, id);
    const [presented] = await this.presenter.present([post]);
    const { previous, next } = await this.lists.neighboursOf(post);
    return view({
      item: this.content.contentOf(post),
      post: { ...presented, html: post.html, version: post.version },
      previous: previous && this.content.describe(previous),
      next: next && this.content.describe(next),
      isPlanned: isPlanned(post),
      canEdit: canEdit(viewer, post),
      canIllustrate: canIllustrate(viewer, post),
      canFeature: canFeature(viewer, post),
    }).at(postPath(post));
  }
}
