import { CreateTables, type Tables } from '../database/migration';

export class CreateCommitReceipts1798000000000 extends CreateTables {
  protected readonly tables: Tables = {
    commit_receipts: (table) =>
      table.string('id', 36, { primary: true }).time('createdAt').index('createdAt'),
  };
}
