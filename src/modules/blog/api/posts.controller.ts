import { Get } from '@nestjs/common';
import { Allow, type Reply, Settings, Tagging, Terms, type Viewer } from '../../../framework';
import {
  ApiController,
  Documented,
  oneOf,
  orNull,
  resource,
  type Shaped,
  Time,
  Type,
  WRITING_FIELDS,
  WritingApi,
} from '../../api';
import { canEdit, canWrite } from '../blog.policy';
import { type BlogPost, CATEGORY, TAG } from '../entities/post.entity';
import { PostForm } from '../forms/post.form';
import { PostContent } from '../post.content';
import { Posts } from '../posts.service';

const CategoryResource = resource('Category', { id: Type.Integer(), name: Type.String() });

const PostResource = resource('Post', {
  ...WRITING_FIELDS,
  status: oneOf(['draft', 'scheduled', 'published']),
  publishedAt: orNull(Time),
  isPersonal: Type.Boolean({ description: 'Written for its author’s own blog.' }),
  isOnSiteBlog: Type.Boolean(),
  categories: Type.Array(CategoryResource),
  tags: Type.Array(Type.String(), { description: 'Sent as one text, with commas between them.' }),
});

@ApiController('posts')
export class PostsApiController extends WritingApi<BlogPost, PostForm> {
  readonly form = PostForm;
  readonly resource = PostResource;
  protected override readonly canWrite = (viewer: Viewer): boolean => canWrite(viewer, this.settings);
  protected readonly canEdit = canEdit;

  constructor(
    protected readonly content: PostContent,
    protected readonly service: Posts,
    private readonly terms: Terms,
    private readonly tagging: Tagging,
    private readonly settings: Settings,
  ) {
    super();
  }

  @Get('categories')
  @Allow('guest')
  @Documented({
    summary: 'List the categories, whose ids a post takes.',
    returns: resource('Categories', { items: Type.Array(CategoryResource) }),
  })
  async categories(): Promise<Reply> {
    return this.replies.one({
      items: (await this.terms.all(CATEGORY)).map(({ id, name }) => ({ id, name })),
    });
  }

  protected override async present(posts: BlogPost[]): Promise<Shaped<typeof PostResource>[]> {
    const termsOf = await this.tagging.load(this.content.name, posts);
    return posts.map((post) => {
      const { status, publishedAt, isPersonal, isOnSiteBlog } = post;
      return {
        ...this.replies.writing(this.content, post),
        status,
        publishedAt,
        isPersonal,
        isOnSiteBlog,
        categories: termsOf(post, CATEGORY).map(({ id, name }) => ({ id, name })),
        tags: termsOf(post, TAG).map(({ name }) => name),
      };
    });
  }
}
