import { Injectable } from '@nestjs/common';
import { type Byline, Fills, panel, type Panel, Settings, Shared, type Viewer } from '../../framework';
import { DASHBOARD } from '../admin';
import { PROFILE } from '../auth';
import { HOME } from '../home';
import { blogPath } from './blog.paths';
import { canWrite, hasPersonalBlogs } from './blog.policy';
import { PostLists } from './post-lists.service';
import { PostContent } from './post.content';
import { PostPresenter } from './post.presenter';

@Injectable()
export class BlogPanels {
  constructor(
    private readonly content: PostContent,
    private readonly lists: PostLists,
    private readonly presenter: PostPresenter,
    private readonly settings: Settings,
  ) {}

  @Fills(HOME, { order: 10 })
  @Shared()
  async frontPage(): Promise<Panel | undefined> {
    const [lead, ...others] = await this.presenter.latest(this.lists.siteBlog(), 7);
    return lead && panel('blog/front-page', { lead, beside: others.slice(0, 3), below: others.slice(3) });
  }

  @Fills(HOME, { order: 10 })
  feedOfTheSite(): Panel {
    return panel('feeds/discovery', { path: blogPath() });
  }

  @Fills(PROFILE, { order: 10 })
  async postsOf(viewer: Viewer, member: Byline): Promise<Panel> {
    return panel('blog/profile-posts', {
      member,
      posts: await this.presenter.latest(this.lists.by(member), 3),
      hasBlog: hasPersonalBlogs(this.settings),
      canWrite: viewer.id === member.id && canWrite(viewer, this.settings),
    });
  }

  @Fills(DASHBOARD, { order: 30 })
  async unpublished(viewer: Viewer): Promise<Panel> {
    const query = this.content.visibleTo(viewer).andWhere("post.status IN ('draft', 'scheduled')");
    return panel('blog/unpublished', {
      posts: await this.presenter.latest(query.orderBy('post.id', 'DESC'), 5),
    });
  }
}
