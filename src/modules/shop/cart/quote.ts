import { createHash } from 'node:crypto';
import type { Product } from '../entities/product.entity';
import type { Variant } from '../entities/variant.entity';
import type { Cart, CartLine } from './cart';
import { type Charges, type Totals, totalsOf } from './totals';

export interface QuotedLine extends CartLine {
  product: Product;
  title: string;
  price: number;
  amount: number;
  stock: number | null;
  isShipped: boolean;
  isShort: boolean;
  hasNewPrice: boolean;
}

/** A cart at this moment's prices. */
export interface Quote {
  cartKey: string;
  lines: QuotedLine[];
  totals: Totals;
  isShipped: boolean;
  isShort: boolean;
  hasNewPrices: boolean;
  /** The variants in the cart that are no longer for sale, and so are in no line. */
  goneIds: number[];
  /** Differs whenever the buyer would get, or pay, anything else. */
  fingerprint: string;
}

export function quoteFor(cart: Cart, forSale: Variant[], charges: Charges): Quote {
  const variants = new Map(forSale.map((variant) => [variant.id, variant]));
  const lines = cart.lines.flatMap((line) => {
    const variant = variants.get(line.variantId);
    return variant?.product ? priced(line, variant, variant.product) : [];
  });
  const totals = totalsOf(lines, charges);
  const terms = [cart.key, totals, lines.map(({ variantId, title, price }) => [variantId, title, price])];
  return {
    cartKey: cart.key,
    lines,
    totals,
    isShipped: lines.some((line) => line.isShipped),
    isShort: lines.some((line) => line.isShort),
    hasNewPrices: lines.some((line) => line.hasNewPrice),
    goneIds: cart.lines.map(({ variantId }) => variantId).filter((id) => !variants.has(id)),
    fingerprint: createHash('sha256').update(JSON.stringify(terms)).digest('base64url'),
  };
}

function priced(line: CartLine, { name, stock, ...variant }: Variant, product: Product): QuotedLine {
  const price = variant.price ?? product.price;
  return {
    ...line,
    product,
    price,
    stock,
    title: name ? `${product.title} (${name})` : product.title,
    amount: price * line.quantity,
    isShipped: product.isShipped,
    isShort: stock !== null && stock < line.quantity,
    hasNewPrice: price !== line.seenPrice,
  };
}
