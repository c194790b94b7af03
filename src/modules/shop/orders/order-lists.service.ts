import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type OrderByCondition, Repository, type SelectQueryBuilder } from 'typeorm';
import { fold, type QueryValues, type Viewer } from '../../../framework';
import { whereContains } from '../../../framework/database';
import { Order, STATUSES } from '../entities/order.entity';

const NEWEST: OrderByCondition = { 'sale.id': 'DESC' };

const SORTS = new Map<string | undefined, OrderByCondition>([
  ['oldest', { 'sale.id': 'ASC' }],
  ['highest', { 'sale.total': 'DESC', 'sale.id': 'DESC' }],
  ['lowest', { 'sale.total': 'ASC', 'sale.id': 'ASC' }],
  ['buyer', { 'sale.buyerKey': 'ASC', 'sale.id': 'ASC' }],
]);

@Injectable()
export class OrderLists {
  constructor(@InjectRepository(Order) private readonly orders: Repository<Order>) {}

  of({ id: buyerId }: Viewer, filters: QueryValues = {}): SelectQueryBuilder<Order> {
    return this.all(filters).andWhere({ buyerId });
  }

  /** `search` is an order's number, or words of its buyer's name or e-mail address. */
  all({ status, sort }: QueryValues, search = ''): SelectQueryBuilder<Order> {
    const query = this.orders.createQueryBuilder('sale').orderBy(SORTS.get(sort) ?? NEWEST);
    if (STATUSES.some((each) => each === status)) query.andWhere({ status });
    const number = /^#?(\d{1,9})$/.exec(search)?.[1];
    if (number) return query.andWhere({ id: Number(number) });
    return whereContains(query, ['sale.buyerKey'], fold(search).split(' ').filter(Boolean));
  }
}
