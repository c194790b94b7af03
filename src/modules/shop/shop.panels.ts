import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { Fills, type Panel, panel, QueryCache, type Viewer } from '../../framework';
import { PERSONAL_MASTHEAD } from '../../framework/view';
import { DASHBOARD } from '../admin';
import { CartStore } from './cart/cart-store.service';
import { OrderLists } from './orders/order-lists.service';
import { keepsShop } from './shop.policy';

@Injectable()
export class ShopPanels {
  constructor(
    private readonly carts: CartStore,
    private readonly lists: OrderLists,
    private readonly cache: QueryCache,
  ) {}

  @Fills(PERSONAL_MASTHEAD, { order: 10 })
  async cart(_viewer: Viewer, request: Request): Promise<Panel | undefined> {
    const count = await this.carts.itemCount(request);
    return count > 0 ? panel('shop/cart-link', { count }) : undefined;
  }

  @Fills(DASHBOARD, { order: 15 })
  async openOrders(viewer: Viewer): Promise<Panel | undefined> {
    if (!keepsShop(viewer)) return undefined;
    return panel('shop/card', {
      placed: await this.cache.count(this.lists.all({ status: 'placed' })),
      paid: await this.cache.count(this.lists.all({ status: 'paid' })),
    });
  }
}
