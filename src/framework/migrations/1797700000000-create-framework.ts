import { CreateTables, type Tables } from '../database/migration';

export class CreateFramework1797700000000 extends CreateTables {
  protected readonly tables: Tables = {
    table_versions: (table) => table.string('name', 64, { primary: true }).string('version', 64),
    starter_steps: (table) => table.string('name', 100, { primary: true }),
    settings: (table) => table.string('feature', 100, { primary: true }).text('fields'),
    jobs: (table) =>
      table
        .id()
        .string('name', 100)
        .text('payload')
        .time('runAt')
        .integer('attempts')
        .text('lastError', { nullable: true })
        .time('failedAt', { nullable: true })
        .index('failedAt', 'runAt'),
    terms: (table) =>
      table
        .id()
        .string('kind', 50)
        .string('name', 60)
        .string('nameKey', 255)
        .string('slug', 80)
        .string('description', 300)
        .unique('kind', 'nameKey')
        .unique('kind', 'slug'),
    term_links: (table) =>
      table
        .string('itemType', 50, { primary: true })
        .integer('itemId', { primary: true })
        .reference('termId', 'terms', 'CASCADE', { primary: true })
        .index('termId', 'itemType', 'itemId'),
    subject_links: (table) =>
      table
        .string('itemType', 50, { primary: true })
        .integer('itemId', { primary: true })
        .string('subjectType', 50, { primary: true })
        .integer('subjectId', { primary: true })
        .index('subjectType', 'subjectId', 'itemType'),
  };
}
