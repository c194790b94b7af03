import type { QueryRunner } from 'typeorm';
import { ExtendTables, type Tables } from '../../../framework';

export class AddNameSkeletons1798400000000 extends ExtendTables {
  protected readonly tables: Tables = {
    members: (table) =>
      table
        .string('usernameSkeletonKey', 255, { nullable: true })
        .index('usernameSkeletonKey')
        .index('displayNameKey'),
  };

  /** Names were ASCII until now, in which only these four characters look like others. */
  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    await runner.query(
      `UPDATE members SET usernameSkeletonKey =
        REPLACE(REPLACE(REPLACE(LOWER(REPLACE(username, 'I', 'l')), '1', 'l'), '0', 'o'), 'm', 'rn')
        WHERE usernameSkeletonKey IS NULL`,
    );
  }
}
