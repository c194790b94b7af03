import { Controller, Get, Param } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { Allow, NotFound, type Reply, Settings, Terms } from '../../framework';
import { MemberContent } from '../auth';
import { FeedFormat, type FeedHeading, Feeds } from '../feeds';
import { blogPath, categoryPath, memberBlogPath, memberBlogsPath, tagPath } from './blog.paths';
import { hasPersonalBlogs } from './blog.policy';
import { type BlogPost, CATEGORY } from './entities/post.entity';
import { PostLists } from './post-lists.service';
import { PostContent } from './post.content';

@Controller()
@Allow('guest')
export class BlogFeedsController {
  constructor(
    private readonly feeds: Feeds,
    private readonly content: PostContent,
    private readonly lists: PostLists,
    private readonly members: MemberContent,
    private readonly terms: Terms,
    private readonly settings: Settings,
  ) {}

  @Get('blog/feed.:format')
  siteBlog(@FeedFormat() format: FeedFormat): Promise<Reply> {
    return this.feed(format, this.lists.siteBlog(), {
      title: this.settings.locale.t('Blog'),
      path: blogPath(),
    });
  }

  @Get('blog/categories/:slug/feed.:format')
  async category(@Param('slug') slug: string, @FeedFormat() format: FeedFormat): Promise<Reply> {
    const category = await this.terms.find(CATEGORY, { slug });
    const heading = { title: category.name, description: category.description, path: categoryPath(category) };
    return this.feed(format, this.lists.filedUnder(category), heading);
  }

  @Get('blog/tags/:slug/feed.:format')
  async tag(@Param('slug') slug: string, @FeedFormat() format: FeedFormat): Promise<Reply> {
    const tag = await this.lists.tagInUse(slug);
    const title = this.settings.locale.t('Tagged “{tag}”', { tag: tag.name });
    return this.feed(format, this.lists.filedUnder(tag), { title, path: tagPath(tag) });
  }

  @Get('blogs/feed.:format')
  memberBlogs(@FeedFormat() format: FeedFormat): Promise<Reply> {
    if (!hasPersonalBlogs(this.settings)) throw new NotFound();
    const title = this.settings.locale.t('Member blogs');
    return this.feed(format, this.lists.personalBlogs(), { title, path: memberBlogsPath() });
  }

  @Get('members/:name/blog/feed.:format')
  async memberBlog(@Param('name') name: string, @FeedFormat() format: FeedFormat): Promise<Reply> {
    if (!hasPersonalBlogs(this.settings)) throw new NotFound();
    const member = await this.members.named(name);
    const title = this.settings.locale.t('The blog of {name}', { name: member.displayName });
    const heading = { title, description: member.bioExcerpt, path: memberBlogPath(member) };
    return this.feed(format, this.lists.by(member), heading);
  }

  private feed(
    format: FeedFormat,
    query: SelectQueryBuilder<BlogPost>,
    heading: FeedHeading,
  ): Promise<Reply> {
    return this.feeds.of(format, { ...heading, type: this.content, query });
  }
}
