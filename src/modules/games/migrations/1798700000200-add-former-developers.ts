import { ExtendTables, type Tables } from '../../../framework';

export class AddFormerDevelopers1798700000200 extends ExtendTables {
  protected readonly tables: Tables = {
    games: (table) => table.string('formerDeveloper', 255, { nullable: true }),
  };
}
