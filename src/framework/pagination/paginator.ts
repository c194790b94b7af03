import { Injectable } from '@nestjs/common';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { NotFound } from '../access/denials';
import { QueryCache } from '../cache/query-cache';
import { Page } from './page';

const DEEP_OFFSET = 200;

@Injectable()
export class Paginator {
  constructor(private readonly cache: QueryCache) {}

  /** `query` needs an order that ends in a unique column, and no join that multiplies its rows. */
  async page<Row extends ObjectLiteral>(
    query: SelectQueryBuilder<Row>,
    number: number,
    size = 20,
  ): Promise<Page<Row>> {
    const total = await this.cache.count(query);
    const offset = (number - 1) * size;
    if (number > 1 && offset >= total) throw new NotFound();
    return new Page(total > 0 ? await rowsOf(query, offset, size) : [], number, total, size);
  }
}

async function rowsOf<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
  offset: number,
  size: number,
): Promise<Row[]> {
  if (offset < DEEP_OFFSET) return query.offset(offset).limit(size).getMany();
  // Skipping ids alone can stay within an index, where skipping whole rows reads every one.
  const ids = await query
    .clone()
    .select(`${query.alias}.id`, 'id')
    .offset(offset)
    .limit(size)
    .getRawMany<{ id: number }>();
  return query.andWhereInIds(ids.map(({ id }) => id)).getMany();
}
