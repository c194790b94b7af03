import { ExtendTables, type Tables } from '../../../framework';

export class AddUnconfirmedDeliveries1798600010000 extends ExtendTables {
  protected readonly tables: Tables = {
    newsletter_deliveries: (table) => table.time('unconfirmedAt', { nullable: true }),
  };
}
