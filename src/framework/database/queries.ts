import type { ObjectLiteral, QueryDeepPartialEntity, Repository, SelectQueryBuilder } from 'typeorm';

/** Keeps the rows whose `column` contains each word. `%` and `_` in a word stand for themselves. */
export function whereContains<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
  columns: string[],
  words: string[],
): SelectQueryBuilder<Row> {
  words.forEach((word, index) => {
    const anyColumn = columns.map((column) => `${column} LIKE :word${index} ESCAPE '!'`).join(' OR ');
    query.andWhere(`(${anyColumn})`, { [`word${index}`]: `%${escapeLike(word)}%` });
  });
  return query;
}

/** For a pattern that is used with `ESCAPE '!'`. */
export function escapeLike(text: string): string {
  return text.replace(/[!%_]/g, '!$&');
}

// TypeORM builds a statement in time that grows faster than its rows.
const ROWS_PER_INSERT = 100;

/** Inserts the rows that are not there yet, by their unique keys. */
export async function insertMissing<Row extends ObjectLiteral>(
  repository: Repository<Row>,
  rows: QueryDeepPartialEntity<Row>[],
): Promise<void> {
  for (const chunk of chunked(rows, ROWS_PER_INSERT)) {
    await repository.createQueryBuilder().insert().values(chunk).orIgnore().updateEntity(false).execute();
  }
}

/** Inserts many new rows, and gives each its id. */
export async function insertAll<Row extends ObjectLiteral>(
  repository: Repository<Row>,
  rows: Row[],
): Promise<void> {
  for (const chunk of chunked(rows, ROWS_PER_INSERT)) await repository.insert(chunk);
}

export function chunked<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** Sorts rows that were read for a whole page back to their owners. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
