import { CreateTables, type Tables } from '../../../framework';
import { writingColumns } from '../../auth';

export class CreateManual1797701600000 extends CreateTables {
  protected readonly tables: Tables = {
    manual_pages: (table) =>
      writingColumns(
        table.id().string('title', 200).string('titleKey', 255).integer('revisionId', { nullable: true }),
      )
        .unique('titleKey')
        .index('authorId'),
    manual_revisions: (table) =>
      writingColumns(
        table
          .id()
          .reference('pageId', 'manual_pages', 'CASCADE')
          .string('kind', 10)
          .string('note', 200)
          .string('fileKey', 100, { nullable: true })
          .integer('fileBytes'),
      )
        .index('pageId')
        .index('authorId'),
    manual_titles: (table) =>
      table
        .string('titleKey', 255, { primary: true })
        .reference('pageId', 'manual_pages', 'CASCADE')
        .index('pageId'),
    manual_links: (table) =>
      table
        .reference('pageId', 'manual_pages', 'CASCADE', { primary: true })
        .string('titleKey', 255, { primary: true })
        .string('title', 200)
        .index('titleKey'),
    manual_help_files: (table) =>
      table
        .string('name', 200, { primary: true })
        .reference('pageId', 'manual_pages', 'SET NULL')
        .index('pageId'),
  };
}
