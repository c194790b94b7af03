import { Controller, Get, Param, Query } from '@nestjs/common';
import { Allow, NotFound, PageNumber, type Reply, Settings, Terms, view, Viewer } from '../../framework';
import { MemberContent, presentProfile } from '../auth';
import { memberBlogPath } from './blog.paths';
import { canWrite, hasPersonalBlogs } from './blog.policy';
import { TAG } from './entities/post.entity';
import { PostLists } from './post-lists.service';
import { PostPresenter } from './post.presenter';

@Controller()
@Allow('guest')
export class MemberBlogsController {
  constructor(
    private readonly lists: PostLists,
    private readonly presenter: PostPresenter,
    private readonly members: MemberContent,
    private readonly terms: Terms,
    private readonly settings: Settings,
  ) {}

  @Get('blogs')
  async memberBlogs(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    if (!hasPersonalBlogs(this.settings)) throw new NotFound();
    const posts = await this.presenter.page(this.lists.personalBlogs(), page);
    return view({
      posts,
      sidebar: await this.presenter.sidebar(),
      canWrite: canWrite(viewer, this.settings),
    });
  }

  @Get('members/:name/blog')
  async memberBlog(
    @Viewer() viewer: Viewer,
    @Param('name') name: string,
    @PageNumber() page: number,
    @Query('tag') slug?: string,
  ): Promise<Reply> {
    if (!hasPersonalBlogs(this.settings)) throw new NotFound();
    const member = presentProfile(await this.members.named(name));
    const tag = slug ? await this.terms.find(TAG, { slug }) : undefined;
    const posts = await this.presenter.page(
      tag ? this.lists.filedUnder(tag, this.lists.by(member)) : this.lists.by(member),
      page,
    );
    if (tag && posts.total === 0) throw new NotFound();
    const tags = await this.lists.termCounts(TAG, 18, this.lists.by(member));
    return view({ member, tag, posts, tags, canWrite: viewer.id === member.id }).at(memberBlogPath(member));
  }
}
