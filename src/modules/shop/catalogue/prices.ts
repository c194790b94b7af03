import { parseMoney } from '../../../framework/text';

const minorUnitsOf = (currency: string): number => parseMoney('1', currency) ?? 1;

/** The same figure in another currency, rounded to its decimals: 25.00 dollars give 25 yen. Nothing becomes free. */
export function sameFigure(price: number, from: string, to: string): number {
  const rounded = Math.round((price * minorUnitsOf(to)) / minorUnitsOf(from));
  return price > 0 ? Math.max(1, rounded) : 0;
}
