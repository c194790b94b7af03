import { ExtendTables, type Tables } from '../../../framework';

export class AddDealRevisions1798800000000 extends ExtendTables {
  protected readonly tables: Tables = {
    deal_messages: (table) => table.text('revision', { nullable: true }),
  };
}
