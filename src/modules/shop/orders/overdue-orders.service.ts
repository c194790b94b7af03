import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, LessThan, Repository } from 'typeorm';
import { ago, DAY, Every, Settings } from '../../../framework';
import { Order } from '../entities/order.entity';
import { PayPalPayments } from '../paypal/paypal-payments.service';
import { UNDER_WAY } from '../shop.policy';
import { Orders } from './orders.service';

// While PayPal cannot say whether the buyer has approved, an overdue order waits this much longer.
const GRACE = DAY;

@Injectable()
export class OverdueOrders {
  constructor(
    private readonly settings: Settings,
    private readonly orders: Orders,
    private readonly payments: PayPalPayments,
    @InjectRepository(Order) private readonly stored: Repository<Order>,
  ) {}

  /** Lets unpaid orders lapse. PayPal is asked about every open payment, as it drops an approved one after three hours. */
  @Every({ minutes: 10 })
  async sweep(stopping?: AbortSignal): Promise<void> {
    // With another account's credentials, PayPal would deny knowing a payment that it is taking.
    await this.settings.refresh();
    const now = new Date();
    const due = await this.stored.findBy([
      { status: 'placed', payBy: LessThan(now) },
      { status: 'placed', paypalState: 'started' },
      { paypalState: In(UNDER_WAY) },
    ]);
    for (const order of due) {
      if (stopping?.aborted) return;
      const isKnown = await this.payments.trySettling(order);
      if (order.payBy < (isKnown ? now : ago(GRACE))) await this.orders.lapse(order);
    }
  }
}
