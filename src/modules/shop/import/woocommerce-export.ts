import { groupBy, phrase } from '../../../framework';
import { distinctNames } from '../../../framework/text';
import { LIMITS } from '../limits';
import { descriptionOf } from './description';
import { joinProducts, withoutBackorders } from './exported-products';
import { type FileRow, optionsOf } from './product-columns';
import {
  answerIn,
  type Entry,
  entryOf,
  isPublishedIn,
  type Reading,
  type Settled,
  skipped,
} from './product-row';

const NOT_SOLD_HERE = phrase('Grouped and external products are not imported.');
const SHARED_STOCK = phrase(
  'Where variations had one stock between them, it is shared out evenly. Check it under Stock.',
);

const hasType = (row: FileRow, ...types: string[]): boolean =>
  row.list('type').some((type) => types.includes(type.toLowerCase()));
const isVariation = (row: FileRow): boolean => hasType(row, 'variation');
const unescaped = (text: string): string => text.replaceAll('\\,', ',').replaceAll('&amp;', '&');

export const isWooCommerceExport = (rows: FileRow[]): boolean =>
  rows.some((row) => hasType(row, 'simple', 'variable', 'variation'));

/** A variation is a row of its own, anywhere in the file, which names its product by SKU or as `id:12`. */
export function readWooCommerceExport(rows: FileRow[], reading: Reading): Entry[] {
  const variationsOf = groupBy(rows.filter(isVariation), (row) => row.verbatim('parent'));
  const products = rows
    .filter((row) => !isVariation(row))
    .map((row) => {
      const references = [`id:${row.verbatim('id')}`, row.verbatim('sku')].filter(Boolean);
      const variations = references.flatMap((reference) => variationsOf.get(reference) ?? []);
      for (const reference of references) variationsOf.delete(reference);
      return entriesOf(row, variations, reading);
    });
  const orphans = [...variationsOf].flatMap(([parent, variations]) =>
    variations.map((row) => skipped(row, phrase('Its product “{parent}” is not in the file.', { parent }))),
  );
  return [...joinProducts(products), ...orphans];
}

function entriesOf(product: FileRow, variations: FileRow[], reading: Reading): Entry[] {
  if (hasType(product, 'grouped', 'external'))
    return [product, ...variations].map((row) => skipped(row, NOT_SOLD_HERE));
  const title = unescaped(product.verbatim('title'));
  const isParent = hasType(product, 'variable') || variations.length > 0;
  const facts: Settled = {
    title,
    variants: [],
    categories: categoriesOf(product),
    body: bodyOf(product),
    isShipped: (variations.length > 0 ? variations : [product]).some((row) => !hasType(row, 'virtual')),
    isPublished: isPublishedIn(product),
  };
  const counts = countsOf(product, variations, reading);
  return [
    entryOf(product, reading, { ...facts, isParent, count: isParent ? '' : countOf(product) }),
    ...variations.map((row) => {
      const name = unescaped(optionsOf(row) || row.verbatim('title')).replace(`${title} - `, '');
      return entryOf(row, reading, { ...facts, variants: [name || title], count: counts.get(row) });
    }),
  ];
}

function countOf(row: FileRow): string {
  if (answerIn(row.text('inStock')) === false) return '0';
  return row.text('stock') === 'parent' ? '' : withoutBackorders(row.text('stock'));
}

/** A variation that is turned off counts as sold out. A draft's variations are all marked as drafts too. */
function countsOf(product: FileRow, variations: FileRow[], { notes }: Reading): Map<FileRow, string> {
  const isDraft = (row: FileRow): boolean => answerIn(row.text('isPublished')) === false;
  const isOff = (row: FileRow): boolean =>
    isDraft(row) && !(isDraft(product) && row.text('isPublished').startsWith('-1'));
  const counts = new Map(variations.map((row) => [row, isOff(row) ? '0' : countOf(row)]));
  const sharing = product.text('stock') ? variations.filter((row) => !counts.get(row)) : [];
  if (sharing.length > 1) notes.add(SHARED_STOCK);
  for (const [index, row] of sharing.entries())
    counts.set(row, String(Math.ceil((Number(countOf(product)) - index) / sharing.length)));
  return counts;
}

/** Categories are not nested here, so `Clothing > Shirts` gives both, or the last where that makes too many. */
function categoriesOf(row: FileRow): string[] | undefined {
  const paths = row
    .text('categories')
    .split(/(?<!\\),/)
    .map((path) => unescaped(path).split('>'));
  const all = distinctNames(paths.flat());
  const names = all.length > LIMITS.categories ? distinctNames(paths.flatMap((path) => path.slice(-1))) : all;
  const chosen = names.filter((name) => !/^uncategori[sz]ed$/i.test(name));
  return chosen.length > 0 ? chosen : undefined;
}

/** A line break is written as `\n`, and that text itself as `\\n`. */
function bodyOf(row: FileRow): string | undefined {
  const text = [row.paragraphs('summary'), row.paragraphs('body')].join('\n\n');
  return descriptionOf(text.replace(/\n?(?<!\\)\\n/g, '\n').replaceAll('\\\\n', '\\n'));
}
