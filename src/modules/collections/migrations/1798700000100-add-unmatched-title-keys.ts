import type { QueryRunner } from 'typeorm';
import { ExtendTables, type Tables } from '../../../framework';
import { renewTitleKeys } from '../../games';

export class AddUnmatchedTitleKeys1798700000100 extends ExtendTables {
  protected readonly tables: Tables = {
    unmatched_titles: (table) => table.string('searchKey', 255).filledWith(''),
  };

  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    await renewTitleKeys(runner, 'unmatched_titles');
  }
}
