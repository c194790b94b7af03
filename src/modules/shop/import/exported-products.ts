import { phrase } from '../../../framework';
import { foldedKey } from '../../../framework/text';
import type { Entry } from './product-row';

/** In another shop, what was sold beyond the stock makes it negative. */
export const withoutBackorders = (count: string): string => (/^-\d/.test(count) ? '0' : count);

/**
 * Takes the entries of each of an export's products, its own row first. Products are known here by name, so a
 * namesake is skipped rather than mixed in. So are the variants of a product whose own row cannot be read.
 */
export function joinProducts(products: Entry[][]): Entry[] {
  const names = new Set<string>();
  return products.flatMap((entries) => {
    const [first] = entries;
    if (!first) return [];
    const isNamesake = names.has(foldedKey(first.title));
    if ('title' in first.row) names.add(foldedKey(first.title));
    if (isNamesake)
      return entries.map((entry) => ({ ...entry, row: phrase('Another product has this name.') }));
    return 'title' in first.row ? entries : entries.map((entry) => ({ ...entry, row: first.row }));
  });
}
