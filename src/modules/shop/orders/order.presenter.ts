import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository, type SelectQueryBuilder } from 'typeorm';
import { found, groupBy, type Page, Paginator, Settings } from '../../../framework';
import { percentOf } from '../cart/totals';
import { OrderLine } from '../entities/order-line.entity';
import type { Order } from '../entities/order.entity';
import { PayPalApi } from '../paypal/paypal-api.service';
import { awaitsPayment } from '../shop.policy';
import { ShopSettings } from '../shop.settings';
import { OrderAccess, type OrderLink } from './order-access.service';

export interface OrderView extends Order {
  /** Text, as a number would be shown with separators. */
  number: string;
  link: OrderLink;
  lines: (Pick<OrderLine, 'title' | 'price' | 'quantity'> & { amount: number })[];
  percent: number;
  awaitsPayment: boolean;
  offersPayPal: boolean;
  instructions: string;
}

@Injectable()
export class OrderPresenter {
  constructor(
    private readonly access: OrderAccess,
    private readonly paypal: PayPalApi,
    private readonly settings: Settings,
    private readonly paginator: Paginator,
    @InjectRepository(OrderLine) private readonly lines: Repository<OrderLine>,
  ) {}

  async one(order: Order): Promise<OrderView> {
    return found((await this.present([order]))[0]);
  }

  async present(orders: Order[]): Promise<OrderView[]> {
    const where = { orderId: In(orders.map(({ id }) => id)) };
    const lines = orders.length > 0 ? await this.lines.find({ where, order: { id: 'ASC' } }) : [];
    const linesOf = groupBy(lines, (line) => line.orderId);
    return orders.map((order) => ({
      ...order,
      number: String(order.id),
      link: this.access.linkTo(order),
      lines: (linesOf.get(order.id) ?? []).map(({ title, price, quantity }) => ({
        title,
        price,
        quantity,
        amount: price * quantity,
      })),
      percent: percentOf(order),
      awaitsPayment: awaitsPayment(order),
      offersPayPal: awaitsPayment(order) && order.paymentMethod === 'paypal' && this.paypal.takes(order),
      instructions: this.settings.of(ShopSettings).instructions,
    }));
  }

  async page(query: SelectQueryBuilder<Order>, number: number): Promise<Page<OrderView>> {
    const page = await this.paginator.page(query, number);
    return page.withItems(await this.present(page.items));
  }
}
