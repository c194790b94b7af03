import { CreateTables, type Tables } from '../../../framework';

export class CreateEditor1797700200000 extends CreateTables {
  protected readonly tables: Tables = {
    autosaves: (table) =>
      table
        .reference('memberId', 'members', 'CASCADE', { primary: true })
        .string('action', 255, { primary: true })
        .time('savedAt')
        .text('title')
        .text('body'),
  };
}
