export { BlogModule } from './blog.module';
export { archivePath, blogPath, categoryPath, monthPath, tagPath } from './blog.paths';
export { BlogPost, CATEGORY, TAG } from './entities/post.entity';
export { MAX_POST_LENGTH, PostForm } from './forms/post.form';
export { PostContent } from './post.content';
export { Posts, readingMinutesOf } from './posts.service';
