import { Controller } from '@nestjs/common';
import type { Viewer } from '../../framework';
import { DeletionController } from '../writing';
import { blogPath, ownPostsPath } from './blog.paths';
import { canEdit } from './blog.policy';
import type { BlogPost } from './entities/post.entity';
import { PostContent } from './post.content';

@Controller('blog/:id')
export class PostDeletionController extends DeletionController<BlogPost> {
  protected readonly canDelete = canEdit;
  protected readonly pathAfter = (viewer: Viewer, post: BlogPost): string =>
    post.authorId === viewer.id ? ownPostsPath() : blogPath();

  constructor(protected readonly content: PostContent) {
    super();
  }
}
