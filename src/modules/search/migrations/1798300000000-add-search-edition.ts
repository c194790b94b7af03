import { ExtendTables, type Tables } from '../../../framework';

export class AddSearchEdition1798300000000 extends ExtendTables {
  protected readonly tables: Tables = {
    search_entries: (table) => table.integer('edition', { nullable: true }),
  };
}
