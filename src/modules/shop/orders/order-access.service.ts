import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { isGuest, NotFound, SignInRequired, type Viewer } from '../../../framework';
import { Secret } from '../../../framework/config';
import { Order } from '../entities/order.entity';

const PURPOSE = 'shop order';

export interface OrderLink {
  id: number;
  key?: string;
}

/** Who is an order's buyer: its member, or for a guest's order whoever has its link. */
@Injectable()
export class OrderAccess {
  constructor(
    private readonly secret: Secret,
    @InjectRepository(Order) private readonly orders: Repository<Order>,
  ) {}

  /** The key is derived and not stored, so that each mail can carry it while a stolen table opens nothing. */
  linkTo({ id, buyerId, cartKey }: Order): OrderLink {
    return buyerId ? { id } : { id, key: this.secret.sign(PURPOSE, cartKey) };
  }

  /** Someone else's order gives the same answer as none. */
  async find(viewer: Viewer, id: number, key = ''): Promise<Order> {
    if (isGuest(viewer) && !key) throw new SignInRequired();
    const order = await this.orders.findOneBy({ id });
    const isTheirs =
      order &&
      (order.buyerId ? order.buyerId === viewer.id : this.secret.verify(PURPOSE, order.cartKey, key));
    if (!isTheirs) throw new NotFound();
    return order;
  }
}
