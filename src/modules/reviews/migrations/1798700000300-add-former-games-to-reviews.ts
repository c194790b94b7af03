import { ExtendTables, type Tables } from '../../../framework';

export class AddFormerGamesToReviews1798700000300 extends ExtendTables {
  protected readonly tables: Tables = {
    reviews: (table) => table.integer('formerGameId', { nullable: true }),
  };
}
