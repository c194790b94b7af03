import { Controller, Get, Post, Query } from '@nestjs/common';
import { Allow, Id, type QueryValues, redirect, type Reply, view, Viewer } from '../../../framework';
import type { Order } from '../entities/order.entity';
import { orderPath } from '../shop.paths';
import { awaitsPayment } from '../shop.policy';
import { OrderAccess } from './order-access.service';
import { OrderPresenter } from './order.presenter';
import { Orders } from './orders.service';

/** Orders as their buyer sees them. */
@Controller('shop/orders/:id')
@Allow('guest')
export class OrderController {
  constructor(
    private readonly access: OrderAccess,
    private readonly orders: Orders,
    private readonly presenter: OrderPresenter,
  ) {}

  @Get()
  async show(@Viewer() viewer: Viewer, @Id() id: number, @Query() { key }: QueryValues): Promise<Reply> {
    return this.privately('shop/order', await this.access.find(viewer, id, key));
  }

  @Get('cancel')
  async confirm(@Viewer() viewer: Viewer, @Id() id: number, @Query() { key }: QueryValues): Promise<Reply> {
    const order = await this.access.find(viewer, id, key);
    return awaitsPayment(order)
      ? this.privately('shop/cancel-order', order)
      : redirect(orderPath(this.access.linkTo(order)));
  }

  @Post('cancel')
  async cancel(@Viewer() viewer: Viewer, @Id() id: number, @Query() { key }: QueryValues): Promise<Reply> {
    const order = await this.access.find(viewer, id, key);
    const back = redirect(orderPath(this.access.linkTo(order)));
    return order.status === 'cancelled' || (await this.orders.withdraw(order))
      ? back.notice('Order cancelled.')
      : back.alert('This order can no longer be cancelled here. Please write to us.');
  }

  private async privately(template: string, order: Order): Promise<Reply> {
    return view(template, { order: await this.presenter.one(order) })
      .uncached()
      .withHeader('x-robots-tag', 'noindex');
  }
}
