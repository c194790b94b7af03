import { ExtendTables, type Tables } from '../../../framework';

export class AddWatchingOnReply1798100002000 extends ExtendTables {
  protected readonly tables: Tables = {
    notification_preferences: (table) => table.boolean('watchesOnReply').filledWith(true),
  };
}
