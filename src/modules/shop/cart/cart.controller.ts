import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  Form,
  type FormReader,
  type FormState,
  Id,
  redirect,
  type Reply,
  type Submitted,
  view,
} from '../../../framework';
import { fieldOf, idIn } from '../../../framework/http';
import { CartLineForm, QuantityForm } from '../forms/cart.form';
import { LIMITS } from '../limits';
import { cartPath, checkoutPath, shopPath } from '../shop.paths';
import { fieldsOfRow, readRows } from '../variant-rows';
import { Carts } from './carts.service';
import { percentOf } from './totals';

const NEXT_PAGES = new Map([
  ['checkout', checkoutPath()],
  ['shop', shopPath()],
]);

@Controller('cart')
@Allow('guest')
export class CartController {
  constructor(private readonly carts: Carts) {}

  @Get()
  show(@Req() request: Request): Promise<Reply> {
    return this.showCart(request);
  }

  /** Every button of the cart comes here, so none of them drops a changed quantity. */
  @Post()
  async update(@Form() read: FormReader, @Req() request: Request): Promise<Reply> {
    const { form, rows } = await readRows(request, read, CartLineForm);
    if (!form.valid) return this.showCart(request, form, rows);
    const removed = idIn(fieldOf(request, 'remove'));
    const changed = rows
      .map((row) => (row.variantId === removed ? { ...row, quantity: 0 } : row))
      .filter(({ quantity, shownQuantity }) => quantity === 0 || quantity !== shownQuantity);
    await this.carts.setQuantities(request, changed);
    const next = NEXT_PAGES.get(fieldOf(request, 'next'));
    return next ? redirect(next) : redirect(cartPath()).notice('Cart updated.');
  }

  @Post(':id')
  async updateLine(
    @Id() variantId: number,
    @Form(QuantityForm) form: Submitted<QuantityForm>,
    @Req() request: Request,
  ): Promise<Reply> {
    if (!form.valid) return this.showCart(request, form);
    await this.carts.setQuantities(request, [{ variantId, quantity: form.values.quantity }]);
    return redirect(cartPath()).notice('Cart updated.');
  }

  private async showCart(request: Request, form?: FormState, sent: CartLineForm[] = []): Promise<Reply> {
    const quote = await this.carts.quote(request);
    if (quote.goneIds.length > 0) await this.carts.remove(request, quote.goneIds);
    const lines = quote.lines.map((line) => {
      const { variantId, quantity } = line;
      const row = sent.find((each) => each.variantId === variantId) ?? {
        variantId,
        quantity,
        shownQuantity: quantity,
      };
      return { ...line, shownQuantity: row.shownQuantity, fields: fieldsOfRow(row) };
    });
    const percent = percentOf(quote.totals);
    return view('cart', { ...quote, lines, form, percent, maxQuantity: LIMITS.quantity });
  }
}
