import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { RawSqlResultsToEntityTransformer } from 'typeorm/query-builder/transformer/RawSqlResultsToEntityTransformer';
import { found } from '../access/denials';
import type { Database } from '../database/database';

type Query<Row extends ObjectLiteral> = SelectQueryBuilder<Row>;

/**
 * What `getMany` gives for each query, in no certain order, from one statement. Each is a part of a union, with
 * NULL for the columns that only the others have. TypeORM has no union, and no public way to make entities of rows.
 */
export async function manyOfEach<Row extends ObjectLiteral>(
  database: Database,
  queries: Query<Row>[],
): Promise<Row[][]> {
  if (queries.length < 2) return Promise.all(queries.map((query) => query.getMany()));
  const parts = queries.map((query) => {
    const [sql, values] = query.getQueryAndParameters() as [string, unknown[]];
    return { sql, values, columns: columnsOf(query).filter((name) => sql.includes(` AS ${name}`)) };
  });
  const allColumns = [...new Set(parts.flatMap(({ columns }) => columns))];
  const selects = parts.map(({ sql, columns }, index) => {
    const padded = allColumns.map((name) => (columns.includes(name) ? name : `NULL AS ${name}`));
    return `SELECT ${index} AS part, ${padded.join(', ')} FROM (${sql}) part${index}`;
  });
  const rows = await database.query<{ part: number }[]>(
    selects.join(' UNION ALL '),
    parts.flatMap(({ values }) => values),
  );
  return queries.map(({ expressionMap }, index) => {
    const own = rows.filter(({ part }) => part === index);
    const transformer = new RawSqlResultsToEntityTransformer(expressionMap, database.driver, []);
    return transformer.transform(own, found(expressionMap.mainAlias)) as Row[];
  });
}

/** The names that TypeORM gives to the columns of the query's entities. */
function columnsOf<Row extends ObjectLiteral>(query: Query<Row>): string[] {
  return query.expressionMap.aliases
    .filter(({ hasMetadata }) => hasMetadata)
    .flatMap(({ name, metadata }) =>
      metadata.columns.map(({ databaseName }) => query.escape(`${name}_${databaseName}`)),
    );
}
