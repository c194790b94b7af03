import type { QueryRunner } from 'typeorm';
import { titleKeysOf } from '../titles';

/** For a migration: gives each row of a table of titles the `sortKey` and `searchKey` of today. */
export async function renewTitleKeys(runner: QueryRunner, table: string): Promise<void> {
  for (let after: number | undefined = 0; after !== undefined;) {
    const rows = (await runner.query(`SELECT id, title FROM ${table} WHERE id > ? ORDER BY id LIMIT 1000`, [
      after,
    ])) as { id: number; title: string }[];
    for (const { id, title } of rows) {
      const { sortKey, searchKey } = titleKeysOf(title);
      await runner.query(`UPDATE ${table} SET sortKey = ?, searchKey = ? WHERE id = ?`, [
        sortKey,
        searchKey,
        id,
      ]);
    }
    after = rows.at(-1)?.id;
  }
}
