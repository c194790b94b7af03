import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { WritingModule } from '../writing';
import { PostsApiController } from './api/posts.controller';
import { BlogFeedsController } from './blog-feeds.controller';
import { BlogController } from './blog.controller';
import { BlogPanels } from './blog.panels';
import * as paths from './blog.paths';
import { canWrite, hasPersonalBlogs } from './blog.policy';
import { BlogSettings } from './blog.settings';
import { BlogStarter } from './blog.starter';
import { CategoriesController } from './categories.controller';
import { BlogPost } from './entities/post.entity';
import { Featuring } from './featuring.service';
import { ManagePostsController } from './manage-posts.controller';
import { MemberBlogsController } from './member-blogs.controller';
import { CreateBlog1797700500000 } from './migrations/1797700500000-create-blog';
import { IndexListedPosts1797721000000 } from './migrations/1797721000000-index-listed-posts';
import { PostDeletionController } from './post-deletion.controller';
import { PostEditorController } from './post-editor.controller';
import { PostFeatureController } from './post-feature.controller';
import { PostLists } from './post-lists.service';
import { PostContent } from './post.content';
import { PostController } from './post.controller';
import { PostPresenter } from './post.presenter';
import { Posts } from './posts.service';

@Feature({
  name: 'blog',
  requires: ['api', 'auth', 'comments', 'editor', 'feeds', 'media', 'moderation', 'writing'],
  optional: { label: 'Blog', description: 'The site’s blog, and the members’ own.' },
  entities: [BlogPost],
  migrations: [CreateBlog1797700500000, IndexListedPosts1797721000000],
  paths,
  settings: { label: 'Blog', form: BlogSettings },
  menu: [
    { menu: 'main', label: 'Blog', path: paths.blogPath(), order: 10 },
    { menu: 'actions', label: 'Write', path: paths.newPostPath(), order: 10, icon: 'pencil', when: canWrite },
    {
      menu: 'user',
      label: 'Your posts',
      path: paths.ownPostsPath(),
      order: 20,
      icon: 'document-text',
      when: canWrite,
    },
    { menu: 'account', group: 'content', label: 'Posts', path: paths.ownPostsPath(), order: 10 },
    { menu: 'admin', group: 'content', label: 'Posts', path: paths.managePostsPath(), order: 10 },
    {
      menu: 'admin',
      group: 'content',
      label: 'Categories',
      path: paths.categoriesPath(),
      order: 20,
      role: 'admin',
    },
    {
      menu: 'footer',
      label: 'Member blogs',
      path: paths.memberBlogsPath(),
      order: 10,
      when: (_viewer, settings) => hasPersonalBlogs(settings),
    },
    { menu: 'footer', label: 'Archive', path: paths.archivePath(), order: 20 },
  ],
})
@Module({
  imports: [WritingModule],
  controllers: [
    BlogController,
    BlogFeedsController,
    CategoriesController,
    ManagePostsController,
    MemberBlogsController,
    PostController,
    PostDeletionController,
    PostEditorController,
    PostFeatureController,
    PostsApiController,
  ],
  providers: [BlogPanels, BlogStarter, Featuring, PostContent, PostLists, PostPresenter, Posts],
  exports: [PostContent, Posts],
})
export class BlogModule {}
