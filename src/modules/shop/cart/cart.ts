import { randomBytes } from 'node:crypto';
import { sameFigure } from '../catalogue/prices';

export interface CartLine {
  variantId: number;
  quantity: number;
  /** The price when it was put in. It is only ever compared, to tell the buyer of a change. */
  seenPrice: number;
}

export interface Cart {
  /** New with each change, and known only to the buyer. At most one order has it. */
  key: string;
  lines: CartLine[];
  /** Of the lines' `seenPrice`. */
  currency?: string;
}

export const EMPTY_CART: Cart = { key: '', lines: [] };

export const cartOf = (lines: CartLine[]): Cart => ({ key: randomBytes(16).toString('hex'), lines });

/** When the shop's currency changes, its prices keep their figures, and so must those that were seen. */
export function inCurrency({ key, lines, currency: from }: Cart, currency: string): Cart {
  const seen = lines.map((line) => ({
    ...line,
    seenPrice: sameFigure(line.seenPrice, from ?? currency, currency),
  }));
  return { key, lines: seen, currency };
}

/** What is in both keeps the larger quantity, so merging twice does no harm. */
export function merged(first: CartLine[], second: CartLine[]): CartLine[] {
  const lines = new Map<number, CartLine>();
  for (const line of [...first, ...second])
    if (line.quantity > (lines.get(line.variantId)?.quantity ?? 0)) lines.set(line.variantId, line);
  return [...lines.values()];
}
