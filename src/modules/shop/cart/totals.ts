import { parseMoney } from '../../../framework/text';
import type { Order } from '../entities/order.entity';
import type { ShopSettings } from '../shop.settings';

const PERCENT = 1000;
const WHOLE = 100 * PERCENT;

export type Charges = Pick<Order, 'currency' | 'shipping' | 'taxRate' | 'isTaxIncluded'>;
export type Totals = Charges & Pick<Order, 'subtotal' | 'tax' | 'total'>;

export const percentOf = ({ taxRate }: Pick<Charges, 'taxRate'>): number => taxRate / PERCENT;

export function chargesOf({ currency, shippingCharge, taxRate, pricesIncludeTax }: ShopSettings): Charges {
  return {
    currency,
    shipping: parseMoney(shippingCharge, currency) ?? 0,
    taxRate: Math.round(parseFloat(taxRate.replace(',', '.') || '0') * PERCENT),
    isTaxIncluded: pricesIncludeTax,
  };
}

/** Tax is on the goods and the shipping together, and is rounded once, half up. */
export function totalsOf(
  lines: { price: number; quantity: number; isShipped: boolean }[],
  charges: Charges,
): Totals {
  const { taxRate, isTaxIncluded } = charges;
  const subtotal = lines.reduce((sum, { price, quantity }) => sum + price * quantity, 0);
  const shipping = lines.some(({ isShipped }) => isShipped) ? charges.shipping : 0;
  const taxed = subtotal + shipping;
  const tax = Math.round((taxed * taxRate) / (isTaxIncluded ? WHOLE + taxRate : WHOLE));
  return { ...charges, subtotal, shipping, tax, total: isTaxIncluded ? taxed : taxed + tax };
}
