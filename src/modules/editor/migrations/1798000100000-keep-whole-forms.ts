import { ExtendTables, type Tables } from '../../../framework';

export class KeepWholeForms1798000100000 extends ExtendTables {
  protected readonly tables: Tables = { autosaves: (table) => table.text('form', { nullable: true }) };
}
