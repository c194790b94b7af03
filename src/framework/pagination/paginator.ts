import { Injectable } from '@nestjs/common';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { NotFound } from '../access/denials';
import { QueryCache } from '../cache/query-cache';
import { withoutIdleJoins } from '../patches/typeorm-idle-joins';
import { Page } from './page';

const LONG_LIST = 200;

/** Cuts a query into pages. */
@Injectable()
export class Paginator {
  readonly countedAtATime: number = 10_000;

  constructor(private readonly cache: QueryCache) {}

  /**
   * `query` needs an order that ends in a unique column, and no join that multiplies its rows. `knownTotal` is for a
   * long list that has a quicker way to count.
   */
  async page<Row extends ObjectLiteral>(
    query: SelectQueryBuilder<Row>,
    number: number,
    size = 20,
    knownTotal?: number,
  ): Promise<Page<Row>> {
    const total = knownTotal ?? (await this.cache.count(query));
    const offset = (number - 1) * size;
    if (number > 1 && offset >= total) throw new NotFound();
    if (total === 0) return new Page([], number, total, size);
    const hasIds = query.expressionMap.mainAlias?.metadata.findColumnWithPropertyName('id');
    const narrowed =
      total > LONG_LIST && hasIds
        ? await this.byIds(query, offset, size, total)
        : query.offset(offset).limit(size);
    return new Page(await narrowed.getMany(), number, total, size);
  }

  /**
   * For a list that may grow too long to count after each write, such as all comments. There, `total` only reaches
   * past this page.
   */
  async openEnded<Row extends ObjectLiteral>(
    query: SelectQueryBuilder<Row>,
    number: number,
    size: number,
  ): Promise<Page<Row>> {
    const reach = Math.ceil((number * size + 1) / this.countedAtATime) * this.countedAtATime;
    const rows = withoutIdleJoins(query.clone().select('1', 'one').orderBy().limit(reach));
    const total = await this.cache.count(
      query.createQueryBuilder().from(`(${rows.getQuery()})`, 'counted').setParameters(rows.getParameters()),
    );
    if (total < reach) return this.page(query, number, size, total);
    return new Page(
      await query
        .offset((number - 1) * size)
        .limit(size)
        .getMany(),
      number,
      total,
      size,
    );
  }

  /** Skipping ids alone can stay within an index, and a page in the second half is reached from the end. */
  private async byIds<Row extends ObjectLiteral>(
    query: SelectQueryBuilder<Row>,
    offset: number,
    size: number,
    total: number,
  ): Promise<SelectQueryBuilder<Row>> {
    const ids = query.clone().select(`${query.alias}.id`, 'id').offset(offset).limit(size);
    if (offset > total / 2) {
      const orders = Object.entries(ids.expressionMap.orderBys).map(
        ([by, way]) => [by, way === 'DESC' ? 'ASC' : 'DESC'] as const,
      );
      const length = Math.min(size, total - offset);
      ids
        .orderBy(Object.fromEntries(orders))
        .offset(total - offset - length)
        .limit(length);
    }
    const rows = await this.cache.raw<{ id: number }>(withoutIdleJoins(ids));
    return query.where(`${query.alias}.id IN (:...idsOnPage)`, {
      idsOnPage: [0, ...rows.map(({ id }) => id)],
    });
  }
}
