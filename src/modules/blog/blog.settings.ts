export class BlogSettings {
  personalBlogs = true;
}
