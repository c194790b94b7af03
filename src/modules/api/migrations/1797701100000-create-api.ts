import { CreateTables, type Tables } from '../../../framework';

export class CreateApi1797701100000 extends CreateTables {
  protected readonly tables: Tables = {
    api_tokens: (table) =>
      table
        .id()
        .string('hash', 64)
        .reference('memberId', 'members', 'CASCADE')
        .string('name', 60)
        .string('access', 10)
        .time('createdAt')
        .time('lastUsedAt', { nullable: true })
        .unique('hash')
        .index('memberId'),
  };
}
