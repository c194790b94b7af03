import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type FindOptionsWhere, In, LessThan, Not, Repository } from 'typeorm';
import { Database, found, OnEvent, type Phrase, phrase, Refusal, type Viewer } from '../../../framework';
import { Audit, MemberLeaving } from '../../auth';
import { Variants } from '../catalogue/variants.service';
import { OrderLine } from '../entities/order-line.entity';
import { Order, type Status } from '../entities/order.entity';
import type { Step, StepForm } from '../forms/order.form';
import { manageOrderPath } from '../shop.paths';
import { UNDER_WAY, WITHOUT_MONEY } from '../shop.policy';
import { OrderMail } from './order-mail.service';

type Changes = Partial<Omit<Order, 'buyer'>>;

const STEPS: Record<Step, { from: Status[]; time: keyof Order; what: (number: string) => Phrase }> = {
  paid: {
    from: ['placed'],
    time: 'paidAt',
    what: (number) => phrase('confirmed the payment of order {number}', { number }),
  },
  dispatched: {
    from: ['paid'],
    time: 'dispatchedAt',
    what: (number) => phrase('dispatched order {number}', { number }),
  },
  cancelled: {
    from: ['placed', 'paid'],
    time: 'cancelledAt',
    what: (number) => phrase('cancelled order {number}', { number }),
  },
};

const AWAITING_PAYMENT = { status: 'placed', paypalState: In(WITHOUT_MONEY) } as const;

const IMPOSSIBLE = phrase('That cannot be done with the order as it is now.');
const SOLD_MEANWHILE = phrase(
  'There is no longer enough in stock for this order. Add to the stock first, or pay the money back.',
);

export function canBecome({ status, paypalState, hasLapsed, email }: Order, step: Step): boolean {
  if (step !== 'paid') return STEPS[step].from.includes(status);
  // A transfer may come late. Without an address, the buyer has deleted their account since.
  return (status === 'placed' || (hasLapsed && email !== '')) && !UNDER_WAY.includes(paypalState);
}

/** The life of an order once it is placed. */
@Injectable()
export class Orders {
  constructor(
    private readonly database: Database,
    private readonly audit: Audit,
    private readonly variants: Variants,
    private readonly mail: OrderMail,
    @InjectRepository(Order) private readonly orders: Repository<Order>,
    @InjectRepository(OrderLine) private readonly lines: Repository<OrderLine>,
  ) {}

  async find(id: number): Promise<Order> {
    return found(await this.orders.findOneBy({ id }));
  }

  /** A shopkeeper's step. A payment that they confirm is one that came offline. */
  async advance(keeper: Viewer, order: Order, { status: step, remark }: StepForm): Promise<void> {
    const action = { what: STEPS[step].what(String(order.id)), path: manageOrderPath(order) };
    const isOffline = step === 'paid' && WITHOUT_MONEY.includes(order.paypalState);
    const only = step === 'paid' ? { paypalState: Not(In(UNDER_WAY)) } : {};
    await this.audit.record(keeper, action, async () => {
      if (step === 'paid') await this.reopenIfLapsed(order);
      if (await this.take(order, step, { remark, ...(isOffline && { paymentMethod: 'offline' }) }, only))
        return;
      throw new Refusal(IMPOSSIBLE, { status: 409 });
    });
  }

  /** Gives its buyer until `payBy`. */
  async extend(keeper: Viewer, order: Order, payBy: Date): Promise<void> {
    const what = phrase('gave more time to pay order {number}', { number: String(order.id) });
    await this.audit.record(keeper, { what, path: manageOrderPath(order) }, async () => {
      const { affected } = await this.orders.update(
        { id: order.id, ...AWAITING_PAYMENT, payBy: LessThan(payBy) },
        { payBy },
      );
      if (!affected) throw new Refusal(IMPOSSIBLE, { status: 409 });
      await this.mail.tellBuyer(await this.find(order.id), { isExtended: true });
    });
  }

  /** Only for a capture that has been checked. False if the order was no longer waiting for it. */
  payByPayPal(order: Order, captureId: string): Promise<boolean> {
    const changes = { paymentMethod: 'paypal', paypalState: 'captured', captureId } as const;
    return this.take(order, 'paid', changes);
  }

  /** The buyer's own cancelling. False if money has come, or is coming. */
  withdraw(order: Order): Promise<boolean> {
    return this.take(order, 'cancelled', {}, AWAITING_PAYMENT);
  }

  lapse(order: Order): Promise<boolean> {
    return this.take(
      order,
      'cancelled',
      { hasLapsed: true },
      { ...AWAITING_PAYMENT, payBy: LessThan(new Date()) },
    );
  }

  /** The amounts stay for the accounts. An order that is still open goes on as a guest's. */
  @OnEvent(MemberLeaving, { inTransaction: true })
  async forgetBuyer({ memberId }: MemberLeaving): Promise<void> {
    await this.orders.update(
      { buyerId: memberId, status: In(['dispatched', 'cancelled']) },
      { name: '', email: '', buyerKey: '', address: null, note: '', remark: '' },
    );
  }

  /** Its things are put aside again. One that the shop has deleted since has no stock to take from. */
  private async reopenIfLapsed({ id }: Order): Promise<void> {
    const { affected } = await this.orders.update(
      { id, hasLapsed: true, email: Not('') },
      { status: 'placed', hasLapsed: false, cancelledAt: null },
    );
    if (!affected) return;
    const lines = await this.lines.findBy({ orderId: id });
    if (!(await this.variants.reserve(lines.filter(({ variantId }) => variantId !== null))))
      throw new Refusal(SOLD_MEANWHILE, { status: 409 });
  }

  /** The condition and the change are one statement, so of two racing steps one sends mail and returns stock. */
  private take(
    { id }: Order,
    step: Step,
    changes: Changes,
    only: FindOptionsWhere<Order> = {},
  ): Promise<boolean> {
    const { from, time } = STEPS[step];
    return this.database.atomically(async () => {
      const { affected } = await this.orders.update(
        { id, status: In(from), ...only },
        { ...changes, status: step, [time]: new Date() },
      );
      if (!affected) return false;
      if (step === 'cancelled') await this.variants.release(await this.lines.findBy({ orderId: id }));
      await this.mail.tellBuyer(await this.find(id));
      return true;
    });
  }
}
