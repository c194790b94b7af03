import { ExtendTables, type Tables } from '../../../framework';

export class ExtendModeration1798200200000 extends ExtendTables {
  protected readonly tables: Tables = {
    reports: (table) =>
      table.integer('hidingId', { nullable: true }).string('itemDigest', 64, { nullable: true }),
    removals: (table) => table.text('kept', { nullable: true }),
  };
}
