import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import {
  Database,
  DAY,
  fromNow,
  HOUR,
  isDuplicate,
  isGuest,
  type Phrase,
  phrase,
  Refusal,
  refuse,
  Settings,
  type Viewer,
} from '../../../framework';
import { insertAll } from '../../../framework/database';
import { foldedKey } from '../../../framework/text';
import { type Address, addressIn } from '../addresses/address';
import { AddressBook } from '../addresses/address-book.service';
import type { Quote } from '../cart/quote';
import type { Totals } from '../cart/totals';
import { Variants } from '../catalogue/variants.service';
import { OrderLine } from '../entities/order-line.entity';
import { Order, type PaymentMethod } from '../entities/order.entity';
import type { CheckoutForm } from '../forms/order.form';
import { LIMITS } from '../limits';
import { PayPalApi } from '../paypal/paypal-api.service';
import { ShopSettings } from '../shop.settings';
import { GuestShare } from './guest-share.service';
import { OrderMail } from './order-mail.service';

const SHORT = phrase('Someone was quicker, and there is no longer enough of everything in your cart.');
const CHANGED = phrase(
  'Your cart or a price has changed since this page was opened. Nothing is ordered yet: please check the new total.',
);

const conflict = (reason: Phrase): Refusal => new Refusal(reason, { status: 409 });

/** Turns a quote into an order. */
@Injectable()
export class Checkout {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly variants: Variants,
    private readonly book: AddressBook,
    private readonly paypal: PayPalApi,
    private readonly guestShare: GuestShare,
    private readonly mail: OrderMail,
    @InjectRepository(Order) private readonly orders: Repository<Order>,
    @InjectRepository(OrderLine) private readonly lines: Repository<OrderLine>,
  ) {}

  methodsFor(totals: Totals): PaymentMethod[] {
    const isOffline = this.settings.of(ShopSettings).takesOffline || totals.total === 0;
    return [
      ...(this.paypal.takes(totals) ? (['paypal'] as const) : []),
      ...(isOffline ? (['offline'] as const) : []),
    ];
  }

  /** The hours that this buyer would have to pay, if they are fewer than usual. */
  async shortWaitFor(
    buyer: Viewer,
    { lines, totals }: Quote,
    { isReserved = false } = {},
  ): Promise<number | undefined> {
    const { guestHours, offlineDays } = this.settings.of(ShopSettings);
    if (!isGuest(buyer) || totals.total === 0 || guestHours * HOUR >= offlineDays * DAY) return undefined;
    return (await this.guestShare.isExceededBy(lines, { isReserved })) ? guestHours : undefined;
  }

  async placedFrom(cartKey: string): Promise<Order | null> {
    return cartKey ? this.orders.findOneBy({ cartKey }) : null;
  }

  /** Of two requests for one cart, the unique index lets one through, and both get its order. */
  async place(buyer: Viewer, quote: Quote, form: CheckoutForm): Promise<Order> {
    this.requireAgreement(quote, form);
    const address = quote.isShipped ? await this.addressOf(buyer, form) : null;
    try {
      return await this.database.atomically(async () => {
        if (address && !isGuest(buyer) && form.saveAddress && !form.addressId)
          await this.book.add(buyer, address);
        const order = await this.orders.save(this.orderOf(buyer, quote, form, address));
        // Before the lines, whose foreign keys would take locks that two buyers could not both raise.
        if (!(await this.variants.reserve(quote.lines))) throw conflict(SHORT);
        await this.shortenWait(buyer, quote, order);
        const lines = quote.lines.map(({ variantId, title, price, quantity }) =>
          this.lines.create({ orderId: order.id, variantId, title, price, quantity }),
        );
        await insertAll(this.lines, lines);
        await this.mail.tellBuyer(order);
        await this.mail.tellKeepers(order);
        return order;
      });
    } catch (error) {
      const twin = isDuplicate(error) && (await this.placedFrom(quote.cartKey));
      if (!twin) throw error;
      return twin;
    }
  }

  /** Once the stock is reserved, and so locked, as racing guests would each find themselves within the share. */
  private async shortenWait(buyer: Viewer, quote: Quote, order: Order): Promise<void> {
    const hours = await this.shortWaitFor(buyer, quote, { isReserved: true });
    if (!hours || fromNow(hours * HOUR) >= order.payBy) return;
    order.payBy = fromNow(hours * HOUR);
    await this.orders.update(order.id, { payBy: order.payBy });
  }

  private requireAgreement(quote: Quote, form: CheckoutForm): void {
    if (quote.lines.length === 0 || form.fingerprint !== quote.fingerprint) throw conflict(CHANGED);
    if (quote.isShort) throw conflict(SHORT);
    if (quote.totals.total > LIMITS.total)
      throw new Refusal(phrase('That is more than one order can hold. Please split it up.'));
    if (!this.methodsFor(quote.totals).includes(form.paymentMethod))
      refuse('paymentMethod', phrase('Choose one of the options.'));
  }

  private async addressOf(buyer: Viewer, form: CheckoutForm): Promise<Address> {
    if (!form.addressId) return addressIn(form);
    const saved = (await this.book.of(buyer)).find(({ id }) => id === form.addressId);
    return saved?.address ?? refuse('addressId', phrase('Choose one of the options.'));
  }

  private orderOf(
    buyer: Viewer,
    { cartKey, totals }: Quote,
    form: CheckoutForm,
    address: Address | null,
  ): Order {
    const { email, note, paymentMethod } = form;
    const { offlineDays, paypalHours } = this.settings.of(ShopSettings);
    const { name } = address ?? form;
    return this.orders.create({
      ...totals,
      cartKey,
      name,
      email,
      address,
      note,
      paymentMethod,
      ...(totals.total === 0 && { status: 'paid', paidAt: new Date() }),
      buyerId: isGuest(buyer) ? null : buyer.id,
      language: buyer.language,
      buyerKey: foldedKey(`${name} ${email}`),
      payBy: fromNow(paymentMethod === 'paypal' ? paypalHours * HOUR : offlineDays * DAY),
    });
  }
}
