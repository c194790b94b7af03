import { ExtendTables, type Tables } from '../../../framework';

export class AddIssueEdition1798600000000 extends ExtendTables {
  protected readonly tables: Tables = {
    newsletter_issues: (table) => table.text('edition', { nullable: true }),
  };
}
