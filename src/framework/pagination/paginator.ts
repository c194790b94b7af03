import { Injectable } from '@nestjs/common';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { NotFound } from '../access/denials';
import { QueryCache } from '../cache/query-cache';
import { Page } from './page';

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
    return new Page(total > 0 ? await query.offset(offset).limit(size).getMany() : [], number, total, size);
  }
}
