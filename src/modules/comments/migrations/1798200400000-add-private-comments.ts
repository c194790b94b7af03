import { ExtendTables, type Tables } from '../../../framework';

export class AddPrivateComments1798200400000 extends ExtendTables {
  protected readonly tables: Tables = {
    comments: (table) => table.boolean('isPrivate').filledWith(false),
  };
}
