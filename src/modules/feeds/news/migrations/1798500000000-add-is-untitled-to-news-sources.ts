import { ExtendTables, type Tables } from '../../../../framework';

export class AddIsUntitledToNewsSources1798500000000 extends ExtendTables {
  protected readonly tables: Tables = {
    news_sources: (table) => table.boolean('isUntitled').filledWith(false),
  };
}
