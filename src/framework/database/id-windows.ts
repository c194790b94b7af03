import { setTimeout as sleep } from 'node:timers/promises';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { chunked } from './queries';

const IDS_IN_A_WINDOW = 2000;
const IDS_IN_A_BATCH = 100;
const PAUSE_MS = 5;

/**
 * For a chore that has to look at every row: the query, narrowed to one range of ids after another.
 * One statement over a large table would hold up every request on SQLite.
 */
export async function* inWindows<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
  stopping?: AbortSignal,
): AsyncGenerator<SelectQueryBuilder<Row>> {
  const { alias, dataSource, expressionMap } = query;
  const table = dataSource.driver.escape(expressionMap.mainAlias?.tablePath ?? '');
  const [{ last }] = await dataSource.query<[{ last: number | null }]>(
    `SELECT MAX(id) AS last FROM ${table}`,
  );
  for (let after = 0; after < (last ?? 0) && !stopping?.aborted; after += IDS_IN_A_WINDOW) {
    if (after > 0) await sleep(PAUSE_MS);
    yield query.clone().andWhere(`${alias}.id > :windowStart AND ${alias}.id <= :windowEnd`, {
      windowStart: after,
      windowEnd: after + IDS_IN_A_WINDOW,
    });
  }
}

/** For a job that goes through many items: a few at a time, with a pause in which requests get their turn. */
export async function* inBatches(ids: number[], stopping: AbortSignal): AsyncGenerator<number[]> {
  for (const batch of chunked(ids, IDS_IN_A_BATCH)) {
    // Once the site is stopping this throws, which leaves the job for the next start.
    await sleep(PAUSE_MS, undefined, { signal: stopping });
    yield batch;
  }
}
