import { CreateTables, type Tables } from '../../../framework';
import { writingColumns } from '../../auth';

export class CreatePages1797701200000 extends CreateTables {
  protected readonly tables: Tables = {
    pages: (table) =>
      writingColumns(
        table
          .id()
          .string('title', 200)
          .string('slug', 60)
          .boolean('published')
          .string('menu', 10)
          .string('menuLabel', 30)
          .integer('menuOrder'),
      )
        .unique('slug')
        .index('authorId'),
    page_former_slugs: (table) =>
      table.string('slug', 60, { primary: true }).reference('pageId', 'pages', 'CASCADE').index('pageId'),
  };
}
