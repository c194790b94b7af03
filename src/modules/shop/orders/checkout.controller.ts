import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  Form,
  formFor,
  type FormReader,
  type FormState,
  isGuest,
  redirect,
  type Reply,
  Throttle,
  view,
  Viewer,
} from '../../../framework';
import { HumanCheck, Member } from '../../auth';
import { Writer } from '../../comments';
import { AddressBook } from '../addresses/address-book.service';
import { Carts } from '../cart/carts.service';
import type { Quote } from '../cart/quote';
import { percentOf } from '../cart/totals';
import type { Order } from '../entities/order.entity';
import { CheckoutForm, UnshippedCheckoutForm } from '../forms/order.form';
import { cartPath, orderPath } from '../shop.paths';
import { ORDERS_AN_HOUR } from '../shop.policy';
import { Checkout } from './checkout.service';
import { OrderAccess } from './order-access.service';

@Controller('checkout')
@Allow('guest')
export class CheckoutController {
  constructor(
    private readonly carts: Carts,
    private readonly checkout: Checkout,
    private readonly book: AddressBook,
    private readonly access: OrderAccess,
    private readonly humanCheck: HumanCheck,
  ) {}

  @Get()
  async new(@Viewer() viewer: Viewer, @Req() request: Request): Promise<Reply> {
    const quote = await this.carts.quote(request);
    // The answer that would have emptied this cart never arrived.
    const placed = await this.checkout.placedFrom(quote.cartKey);
    if (placed) return this.finish(request, quote, placed);
    if (quote.lines.length === 0 || quote.isShort || quote.goneIds.length > 0) return redirect(cartPath());
    return this.showForm(viewer, quote);
  }

  @Post()
  @Throttle(() => ORDERS_AN_HOUR)
  async create(@Writer() viewer: Viewer, @Form() read: FormReader, @Req() request: Request): Promise<Reply> {
    const quote = await this.carts.quote(request);
    const form = await read(quote.isShipped ? CheckoutForm : UnshippedCheckoutForm);
    // Asked after the quote, which the first click of two may just have emptied or left short.
    const placed = await this.checkout.placedFrom(form.shown.cartKey);
    if (placed) return this.finish(request, quote, placed);
    if (!form.valid) return this.showForm(viewer, quote, form);
    if (isGuest(viewer)) this.humanCheck.require(form.values);
    return this.finish(request, quote, await this.checkout.place(viewer, quote, form.values));
  }

  private async finish(request: Request, quote: Quote, order: Order): Promise<Reply> {
    if (quote.cartKey === order.cartKey) await this.carts.empty(request);
    return redirect(orderPath(this.access.linkTo(order))).notice('Thank you. Your order is placed.');
  }

  private async showForm(viewer: Viewer, quote: Quote, sent?: FormState<CheckoutForm>): Promise<Reply> {
    const addresses = quote.isShipped ? await this.book.of(viewer) : [];
    const methods = this.checkout.methodsFor(quote.totals);
    const known = viewer instanceof Member ? { email: viewer.email } : {};
    return view('checkout', {
      form:
        sent ?? formFor(CheckoutForm, { ...known, addressId: addresses[0]?.id, paymentMethod: methods[0] }),
      quote,
      addresses,
      methods,
      shortWait: methods.includes('offline') && (await this.checkout.shortWaitFor(viewer, quote)),
      percent: percentOf(quote.totals),
      question: isGuest(viewer) && this.humanCheck.question,
    });
  }
}
