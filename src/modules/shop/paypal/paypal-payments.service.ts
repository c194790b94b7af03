import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, IsNull, Repository } from 'typeorm';
import { Config, Database, HttpClientError, Job, Performs, phrase } from '../../../framework';
import { Order, type PayPalState } from '../entities/order.entity';
import { OrderAccess } from '../orders/order-access.service';
import { OrderMail } from '../orders/order-mail.service';
import { Orders } from '../orders/orders.service';
import { orderPath, paypalReturnPath } from '../shop.paths';
import { awaitsPayment, WITHOUT_MONEY } from '../shop.policy';
import { amountOf, isExactly } from './amounts';
import { type Capture, PayPalApi, type PayPalOrder, PayPalRefusal } from './paypal-api.service';
import { PayPalFailures } from './paypal-failures.service';

export const SETTLE = new Job<{ paypalId: string }>('shop.settle-paypal');

const UNSETTLED: PayPalState[] = ['started', 'capturing', 'pending'];
const FAILED_CAPTURES = ['DECLINED', 'DENIED', 'FAILED'];
// These say that another request is at work on the capture, or has done it.
const NOT_A_DECLINE = [
  'ORDER_ALREADY_CAPTURED',
  'ORDER_COMPLETION_IN_PROGRESS',
  'PREVIOUS_REQUEST_IN_PROGRESS',
];

const captureOf = (order?: PayPalOrder): Capture | undefined =>
  order?.purchase_units?.[0]?.payments?.captures?.[0];

/**
 * A return, a webhook and the sweep all do the same: ask PayPal how the payment stands, and act on that alone.
 * Only this server captures, and only the one PayPal order that an order names, so nobody pays twice.
 */
@Injectable()
export class PayPalPayments {
  constructor(
    private readonly config: Config,
    private readonly database: Database,
    private readonly failures: PayPalFailures,
    private readonly api: PayPalApi,
    private readonly orders: Orders,
    private readonly access: OrderAccess,
    private readonly mail: OrderMail,
    @InjectRepository(Order) private readonly stored: Repository<Order>,
  ) {}

  /** Where the buyer approves the payment, or nothing if there is none left to make. */
  async start(given: Order): Promise<string | undefined> {
    const waiting = await this.settle(given);
    const order = await this.orders.find(given.id);
    if (!awaitsPayment(order) || !this.api.takes(order)) return undefined;
    const earlier = waiting && this.api.approvalLinkOf(waiting);
    if (earlier) return earlier;
    const link = this.access.linkTo(order);
    const created = await this.api.create(
      { amount: amountOf(order), custom_id: String(order.id) },
      {
        return_url: this.config.absolute(paypalReturnPath(link)),
        cancel_url: this.config.absolute(orderPath(link)),
      },
    );
    const address = this.api.approvalLinkOf(created);
    if (!address) throw new HttpClientError(phrase('PayPal gave no address at which to pay.'));
    const { affected } = await this.stored.update(
      {
        id: order.id,
        status: 'placed',
        paypalId: order.paypalId ?? IsNull(),
        paypalState: In(WITHOUT_MONEY),
      },
      { paypalId: created.id, paypalState: 'started' },
    );
    // Another click got there first, and its payment is the one that counts.
    return affected ? address : this.start(await this.orders.find(order.id));
  }

  /** False if PayPal could not say. The sweep asks again. */
  async trySettling(order: Order): Promise<boolean> {
    try {
      await this.settle(order);
      return true;
    } catch (error) {
      await this.failures.note(error, order);
      return false;
    }
  }

  unsettled(paypalId: string): Promise<Order | null> {
    return this.stored.findOneBy({ paypalId, paypalState: In(UNSETTLED) });
  }

  @Performs(SETTLE)
  async settleLater({ paypalId }: { paypalId: string }): Promise<void> {
    const order = await this.unsettled(paypalId);
    if (order) await this.settle(order);
  }

  /** Gives PayPal's order if it still waits for the buyer. */
  private async settle(order: Order): Promise<PayPalOrder | undefined> {
    const { paypalId } = order;
    if (!paypalId || !UNSETTLED.includes(order.paypalState) || !this.api.isOn) return undefined;
    const theirs = await this.api.find(paypalId);
    const capture = captureOf(theirs);
    if (capture) await this.record(order, capture);
    else if (theirs?.status === 'APPROVED') await this.capture(order, paypalId);
    else if (theirs && theirs.status !== 'VOIDED' && order.paypalState === 'started') return theirs;
    // A pending capture that PayPal does not know belongs to other credentials, and may still arrive.
    else if (order.paypalState !== 'pending') await this.abandon(order, [order.paypalState]);
    return undefined;
  }

  private async capture(order: Order, paypalId: string): Promise<void> {
    // From here on the order can neither lapse nor be withdrawn, and a cancelled one is never charged.
    const { affected } = await this.stored.update(
      { id: order.id, paypalId, status: 'placed', paypalState: In(['started', 'capturing']) },
      { paypalState: 'capturing' },
    );
    if (!affected) {
      await this.abandon(order, ['started']);
      return;
    }
    let capture: Capture | undefined;
    try {
      capture = captureOf(await this.api.capture(paypalId));
    } catch (error) {
      if (!(error instanceof PayPalRefusal) || error.status !== 422) throw error;
      capture = captureOf(await this.api.find(paypalId));
      if (!capture && NOT_A_DECLINE.includes(error.issue)) throw error;
      if (!capture) {
        await this.failures.note(error, order);
        return this.recordRefusal(order, ['capturing'], error.issue);
      }
    }
    if (capture) await this.record(order, capture);
  }

  private async record(order: Order, capture: Capture): Promise<void> {
    const { id: captureId, status, amount, status_details: details } = capture;
    if (FAILED_CAPTURES.includes(status))
      return this.recordRefusal(order, UNSETTLED, details?.reason ?? status);
    const isPending = status === 'PENDING';
    await this.database.atomically(async () => {
      const { affected } = await this.stored.update(
        this.whileIn(order, isPending ? ['started', 'capturing'] : UNSETTLED),
        {
          paypalState: isPending ? 'pending' : 'unmatched',
          captureId,
        },
      );
      if (!affected) return;
      if (status === 'COMPLETED' && isExactly(amount, order)) await this.orders.payByPayPal(order, captureId);
      await this.mail.tellKeepers(await this.orders.find(order.id), { reason: details?.reason });
    });
  }

  private recordRefusal(order: Order, states: PayPalState[], reason: string): Promise<void> {
    return this.database.atomically(async () => {
      if (!(await this.abandon(order, states))) return;
      const refused = await this.orders.find(order.id);
      await this.mail.tellKeepers(refused, { isRefused: true, reason });
      // One that is overdue is about to lapse, and its buyer hears of that.
      if (awaitsPayment(refused) && refused.payBy > new Date())
        await this.mail.tellBuyer(refused, { isRefused: true });
    });
  }

  /** The buyer's next try starts a new order at PayPal. False if another request has moved the payment on. */
  private async abandon(order: Order, states: PayPalState[]): Promise<boolean> {
    const changes = { paypalId: null, paypalState: 'none', captureId: '' } as const;
    return Boolean((await this.stored.update(this.whileIn(order, states), changes)).affected);
  }

  private whileIn({ id, paypalId }: Order, states: PayPalState[]): object {
    return { id, paypalId, paypalState: In(states) };
  }
}
