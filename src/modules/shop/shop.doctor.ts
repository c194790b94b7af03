import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { Checks, type Finding } from '../../framework';
import { someOf } from '../../framework/doctor';
import { Order } from './entities/order.entity';

@Injectable()
export class ShopDoctor {
  constructor(@InjectRepository(Order) private readonly orders: Repository<Order>) {}

  /** It mends nothing, because an order's amounts are what its buyer agreed to. */
  @Checks('counters')
  async ordersAddUp(): Promise<Finding[]> {
    const goods = 'SELECT COALESCE(SUM(price * quantity), 0) FROM shop_order_lines WHERE orderId = sale.id';
    const total = 'sale.subtotal + sale.shipping + CASE WHEN sale.isTaxIncluded THEN 0 ELSE sale.tax END';
    const wrong = await this.orders
      .createQueryBuilder('sale')
      .select('sale.id')
      .where(`sale.subtotal <> (${goods}) OR sale.total <> ${total}`)
      .orderBy('sale.id')
      .getMany();
    if (wrong.length === 0) return [];
    const problem = `The amounts do not add up in the shop’s order ${someOf(wrong.map(({ id }) => id))}.`;
    return [{ problem, advice: 'Compare it with the mail that was sent for it, or with a backup.' }];
  }
}
