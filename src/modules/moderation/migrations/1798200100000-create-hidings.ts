import { CreateTables, type Tables } from '../../../framework';

export class CreateHidings1798200100000 extends CreateTables {
  protected readonly tables: Tables = {
    hidings: (table) =>
      table
        .id()
        .string('itemType', 50)
        .integer('itemId')
        .string('formerStanding', 10)
        .unique('itemType', 'itemId'),
  };
}
