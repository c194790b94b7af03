import { CreateTables, type Tables } from '../../../framework';

export class CreateHeldEdits1798200000000 extends CreateTables {
  protected readonly tables: Tables = {
    held_edits: (table) =>
      table
        .id()
        .string('itemType', 50)
        .integer('itemId')
        .reference('authorId', 'members', 'CASCADE')
        .time('createdAt')
        .text('fields')
        .text('formerBody')
        .text('body')
        .text('html')
        .unique('itemType', 'itemId', 'authorId')
        .index('authorId'),
  };
}
