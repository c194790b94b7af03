import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { type Phrase, phrase, Refusal, refuse, Settings } from '../../../framework';
import { Variants } from '../catalogue/variants.service';
import type { Product } from '../entities/product.entity';
import type { Variant } from '../entities/variant.entity';
import type { AdditionForm, CartLineForm } from '../forms/cart.form';
import { LIMITS } from '../limits';
import { ShopSettings } from '../shop.settings';
import { refuseRow } from '../variant-rows';
import { CartStore } from './cart-store.service';
import { type Quote, quoteFor } from './quote';
import { chargesOf } from './totals';

/** Each method works on the cart of whoever sent the request. A cart holds no stock: only an order does. */
@Injectable()
export class Carts {
  constructor(
    private readonly store: CartStore,
    private readonly variants: Variants,
    private readonly settings: Settings,
  ) {}

  async quote(request: Request): Promise<Quote> {
    const cart = await this.store.read(request);
    const variants = await this.variants.forSale(cart.lines.map(({ variantId }) => variantId));
    return quoteFor(cart, variants, chargesOf(this.settings.of(ShopSettings)));
  }

  async add(request: Request, product: Product, { variantId, quantity }: AdditionForm): Promise<void> {
    if (!product.isPublished) throw new Refusal(phrase('This is not for sale at the moment.'));
    const variants = await this.variants.of(product);
    const variant =
      (variants.length === 1 && !variantId ? variants[0] : variants.find(({ id }) => id === variantId)) ??
      refuse('variantId', phrase('Choose one of the options.'));
    await this.store.change(request, (lines) => {
      const present = lines.find((line) => line.variantId === variant.id);
      if (!present && lines.length >= LIMITS.cartLines)
        throw new Refusal(phrase('A cart holds at most {max} different things.', { max: LIMITS.cartLines }));
      const line = {
        ...(present ?? { variantId: variant.id, seenPrice: variant.price ?? product.price }),
        quantity: quantity + (present?.quantity ?? 0),
      };
      const shortage = shortageOf(variant, line.quantity);
      if (shortage) refuse('quantity', shortage);
      return present ? lines.map((each) => (each === present ? line : each)) : [...lines, line];
    });
  }

  /** None takes it out. */
  async setQuantities(
    request: Request,
    wanted: Pick<CartLineForm, 'variantId' | 'quantity'>[],
  ): Promise<void> {
    if (wanted.length === 0) return;
    const quantities = new Map(wanted.map(({ variantId, quantity }) => [variantId, quantity]));
    for (const variant of await this.variants.forSale([...quantities.keys()])) {
      const shortage = shortageOf(variant, quantities.get(variant.id) ?? 0);
      if (shortage) refuseRow(variant.id, 'quantity', shortage);
    }
    await this.store.change(request, (lines) =>
      lines
        .map((line) => ({ ...line, quantity: quantities.get(line.variantId) ?? line.quantity }))
        .filter((line) => line.quantity > 0),
    );
  }

  async remove(request: Request, variantIds: number[]): Promise<void> {
    await this.store.change(request, (lines) =>
      lines.filter(({ variantId }) => !variantIds.includes(variantId)),
    );
  }

  async empty(request: Request): Promise<void> {
    await this.store.change(request, () => []);
  }
}

function shortageOf({ stock: count }: Variant, quantity: number): Phrase | undefined {
  if (quantity > LIMITS.quantity)
    return phrase('An order can have at most {max} of one thing.', { max: LIMITS.quantity });
  if (count === null || quantity <= count) return undefined;
  return count === 0
    ? phrase('This is sold out.')
    : phrase('Only {count} is left, counting your cart.|Only {count} are left, counting your cart.', {
        count,
      });
}
