export { BlogModule } from './blog.module';
export { BlogPost, CATEGORY, TAG } from './entities/post.entity';
export { PostForm } from './forms/post.form';
export { Posts } from './posts';
