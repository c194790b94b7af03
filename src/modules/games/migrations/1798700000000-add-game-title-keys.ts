import type { QueryRunner } from 'typeorm';
import { ExtendTables, type Tables } from '../../../framework';
import { renewTitleKeys } from './renew-title-keys';

export class AddGameTitleKeys1798700000000 extends ExtendTables {
  protected readonly tables: Tables = {
    games: (table) =>
      table.string('searchKey', 255).filledWith('').index('searchKey', 'sortKey', 'mergedIntoId'),
  };

  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    await renewTitleKeys(runner, 'games');
  }
}
