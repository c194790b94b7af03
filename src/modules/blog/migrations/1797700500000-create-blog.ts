import { CreateTables, type Tables } from '../../../framework';
import { writingColumns } from '../../auth';

export class CreateBlog1797700500000 extends CreateTables {
  protected readonly tables: Tables = {
    posts: (table) =>
      writingColumns(
        table
          .id()
          .string('title', 200)
          .string('status', 20)
          .time('publishedAt', { nullable: true })
          .boolean('isPersonal')
          .boolean('isOnSiteBlog')
          .integer('readingMinutes')
          .string('cover', 24, { nullable: true }),
      )
        .index('status', 'isOnSiteBlog', 'publishedAt')
        .index('status', 'publishedAt')
        .index('authorId', 'status', 'publishedAt'),
  };
}
