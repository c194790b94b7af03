import type { QueryRunner } from 'typeorm';
import { CreateTables, type Tables } from '../../../framework';

// Contentless, as nothing reads the tokens back.
const FTS5 = `CREATE VIRTUAL TABLE IF NOT EXISTS search_tokens
  USING fts5(tokens, tokenize = 'ascii', content = '', contentless_delete = 1)`;

const FULLTEXT = `CREATE TABLE IF NOT EXISTS search_tokens
  (id INTEGER PRIMARY KEY, tokens MEDIUMTEXT NOT NULL, FULLTEXT (tokens))
  ENGINE = InnoDB DEFAULT CHARSET = latin1 COLLATE = latin1_bin`;

export class CreateSearch1797701500000 extends CreateTables {
  protected readonly tables: Tables = {
    search_entries: (table) =>
      table
        .id()
        .string('itemType', 50)
        .integer('itemId')
        .reference('authorId', 'members', 'SET NULL')
        .string('titleKey', 255)
        .string('titleWords', 500)
        .unique('itemType', 'itemId')
        .index('authorId')
        .index('titleKey'),
  };

  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    await runner.query(runner.dataSource.options.type === 'mysql' ? FULLTEXT : FTS5);
  }

  override async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE IF EXISTS search_tokens');
    await super.down(runner);
  }
}
