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

const ROWS_PER_INSERT = 100;

/** Inserts the rows that are not there yet, by their unique keys. */
export async function insertMissing<Row extends ObjectLiteral>(
  repository: Repository<Row>,
  rows: QueryDeepPartialEntity<Row>[],
): Promise<void> {
  const key = repository.manager.dataSource.driver.escape(
    repository.metadata.primaryColumns[0]?.databaseName ?? '',
  );
  // Not INSERT IGNORE, which would also pass over a missing parent or a text that is too long.
  const otherwise = isSqlite(repository)
    ? 'ON CONFLICT DO NOTHING'
    : `ON DUPLICATE KEY UPDATE ${key} = ${key}`;
  for (const chunk of chunked(rows, ROWS_PER_INSERT)) await insert(repository, chunk, otherwise);
}

/** Inserts many new rows, and gives each its id. */
export async function insertAll<Row extends ObjectLiteral>(
  repository: Repository<Row>,
  rows: Row[],
): Promise<void> {
  const [id] = repository.metadata.generatedColumns;
  const lacksId = (row: Row): boolean => id !== undefined && !id.getEntityValue(row);
  // Ids follow one another only within a statement in which no row brings its own.
  const [numbered, unnumbered] = [rows.filter((row) => !lacksId(row)), rows.filter(lacksId)];
  for (const chunk of chunked(numbered, ROWS_PER_INSERT)) await insert(repository, chunk);
  const step = unnumbered.length > 1 ? await stepBetweenIds(repository) : 1;
  for (const chunk of chunked(unnumbered, ROWS_PER_INSERT)) {
    const result = await insert(repository, chunk);
    // SQLite tells the last id, and MySQL the first.
    const first = typeof result === 'number' ? result - chunk.length + 1 : result.insertId;
    for (const [index, row] of chunk.entries()) id?.setEntityValue(row, first + index * step);
  }
}

/** In a cluster, each server takes every second or third id. */
async function stepBetweenIds(repository: Pick<Repository<object>, 'manager'>): Promise<number> {
  if (isSqlite(repository)) return 1;
  const [row] = await repository.manager.query<{ step: number }[]>(
    'SELECT @@auto_increment_increment AS step',
  );
  return row?.step ?? 1;
}

const isSqlite = ({ manager }: Pick<Repository<object>, 'manager'>): boolean =>
  manager.dataSource.options.type === 'better-sqlite3';

/** TypeORM's own builder takes several times as long as the database does to run the statement. */
function insert<Row extends ObjectLiteral>(
  { manager, metadata }: Repository<Row>,
  rows: object[],
  otherwise = '',
): Promise<number | { insertId: number }> {
  const { driver } = manager.dataSource;
  const { columns, tableName } = metadata;
  const names = columns.map(({ databaseName }) => driver.escape(databaseName));
  const places = `(${columns.map(() => '?').join()})`;
  return manager.query(
    `INSERT INTO ${driver.escape(tableName)} (${names.join()}) VALUES ${rows.map(() => places).join()} ${otherwise}`,
    rows.flatMap((row) =>
      columns.map(
        (column): unknown => driver.preparePersistentValue(column.getEntityValue(row), column) ?? null,
      ),
    ),
  );
}

/** Cuts a list into pieces, say to keep an `IN` list short. */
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
