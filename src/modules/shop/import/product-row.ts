import { fold, MAX_TITLE_LENGTH, type Phrase, phrase } from '../../../framework';
import { yesOrNo } from '../../../framework/tabular';
import { MAX_TERM_LENGTH } from '../../../framework/terms';
import { characterCount, firstCharacters } from '../../../framework/text';
import { variantNamesIn } from '../catalogue/variant-names';
import { isStock } from '../forms/product.form';
import { LIMITS } from '../limits';
import type { FileRow, ProductColumn } from './product-columns';

/** What an empty cell would say is left out, and stays as it is. */
export interface ProductRow {
  title: string;
  variants: string[];
  price?: number;
  stock?: number;
  categories?: string[];
  body?: string;
  isShipped?: boolean;
  isPublished?: boolean;
  /** The row describes the product, and other rows give its variants. */
  isParent?: boolean;
  /** Its stock is limited, even if the file does not say to what. */
  isCounted?: boolean;
}

export interface Entry {
  where: Phrase;
  title: string;
  /** Or why it is skipped. */
  row: ProductRow | Phrase;
  /** It counts even if the row is skipped. */
  hidesProduct?: boolean;
}

export interface Reading {
  currency: string;
  today: string;
  /** For the report. */
  notes: Set<Phrase>;
}

/** What the layout of a shop's export settles, in place of the row's own cells. */
export type Settled = Partial<Omit<ProductRow, 'stock' | 'price'>> & { count?: string };

const SUM = /^((grand )?total[es]?|sum|summe|gesamt):?$/;
const ON_SALE = phrase('Where a sale is on today, its price is taken. It does not end by itself.');
const WORDS = {
  yes: /^(active|publish(ed)?|public|live|enabled|visible|catalog|available|in ?stock)$/,
  no: /^(-1([.,]0+)?|draft|archived|unlisted|private|pending|inactive|disabled|hidden|search|unavailable|sold out|out ?of ?stock|(on ?)?backorder)$/,
};
const VISIBILITY = ['isPublished', 'status', 'visibility'] as const;

export function answerIn(text: string): boolean | undefined {
  if (WORDS.yes.test(fold(text))) return true;
  return WORDS.no.test(fold(text)) ? false : yesOrNo(text);
}

/** A value that cannot be read costs the whole row, as a guess would sell the wrong thing. */
export function entryOf(
  row: FileRow,
  reading: Reading,
  { count = countIn(row), ...settled }: Settled = {},
): Entry {
  const priceColumn = priceColumnOf(row, reading);
  const money = row.money(priceColumn, reading.currency);
  const stock = count.replace(/[.,]00?$/, '').replace(/(?<=\d)[.,' ](?=\d{3}(\D|$))/g, '');
  const categories = row.list('categories');
  const product = {
    title: row.verbatim('title'),
    variants: variantsIn(row),
    price: money?.amount,
    stock: stock ? Number(stock) : undefined,
    categories: categories.length > 0 ? categories : undefined,
    body: row.paragraphs('body') || row.paragraphs('summary') || undefined,
    isShipped: yesOrNo(row.text('isShipped')),
    isPublished: isPublishedIn(row),
    ...settled,
  };
  const fault =
    row.fault ??
    priceFaultOf(row.text(priceColumn), money, reading) ??
    cellFaultOf(row, stock) ??
    faultOf(product);
  return {
    where: row.where,
    title: product.title,
    row: fault ?? product,
    hidesProduct: product.isPublished === false,
  };
}

export const skipped = (row: FileRow, why: Phrase, title = row.verbatim('title')): Entry => ({
  where: row.where,
  title,
  row: row.fault ?? why,
});

/** One column that says no is enough. */
export function isPublishedIn(row: FileRow): boolean | undefined {
  const answers = VISIBILITY.flatMap((key) => answerIn(row.text(key)) ?? []);
  return answers.length > 0 ? !answers.includes(false) : undefined;
}

/** Under “In stock”, some lists have a count and some a yes or a no. */
function countIn(row: FileRow): string {
  const inStock = row.text('inStock');
  if (row.text('stock')) return row.text('stock');
  if (/^\d/.test(inStock) && !(yesOrNo(inStock) && row.heading('stock'))) return inStock;
  if ([inStock, row.text('status')].some((text) => /^(sold out|out ?of ?stock)$/.test(fold(text))))
    return '0';
  if (answerIn(inStock) === undefined) return inStock;
  return answerIn(inStock) ? '' : '0';
}

function variantsIn(row: FileRow): string[] {
  const names = variantNamesIn(row.text('variants'));
  return names.some((name) => name.includes(','))
    ? names.flatMap((name) => name.split(/ ?[;|] ?/)).filter(Boolean)
    : row.list('variants');
}

function priceColumnOf(row: FileRow, { today, notes }: Reading): ProductColumn {
  const [start = today, end = today] = [row.date('saleStart'), row.date('saleEnd')];
  if (!row.text('salePrice') || today < start || end < today) return 'price';
  notes.add(ON_SALE);
  return 'salePrice';
}

function priceFaultOf(
  text: string,
  money: { currency: string } | undefined,
  { currency }: Reading,
): Phrase | undefined {
  if (!money)
    return text ? phrase('“{value}” is not a price.', { value: firstCharacters(text, 60) }) : undefined;
  if (money.currency === currency) return undefined;
  return phrase('The price is in {theirs}, but the shop sells in {ours}.', {
    theirs: money.currency,
    ours: currency,
  });
}

function cellFaultOf(row: FileRow, stock: string): Phrase | undefined {
  if (stock && !isStock(stock))
    return phrase('“{value}” is not a whole number from 0 to {max}.', {
      value: firstCharacters(stock, 60),
      max: LIMITS.stock,
    });
  const unclear =
    VISIBILITY.map((key) => row.text(key)).find((text) => text && answerIn(text) === undefined) ??
    (yesOrNo(row.text('isShipped')) === undefined ? row.text('isShipped') : '');
  return unclear
    ? phrase('“{value}” is neither yes nor no.', { value: firstCharacters(unclear, 60) })
    : undefined;
}

function faultOf({ title, variants, categories = [], body = '' }: ProductRow): Phrase | undefined {
  if (!fold(title)) return phrase('The row names no product.');
  // The reader knows a sum by its amounts alone, but here the stock is added up too.
  if (SUM.test(fold(title)) && variants.length + categories.length === 0 && !body)
    return phrase('The row is a sum of the others.');
  if (characterCount(title) > MAX_TITLE_LENGTH)
    return phrase('A name can have at most {max} characters.', { max: MAX_TITLE_LENGTH });
  if ([...variants, ...categories].some((name) => characterCount(name) > MAX_TERM_LENGTH))
    return phrase('A variant or a category can have at most {max} characters.', { max: MAX_TERM_LENGTH });
  if (categories.length > LIMITS.categories)
    return phrase('A product can be in at most {max} categories.', { max: LIMITS.categories });
  if (characterCount(body) > LIMITS.description)
    return phrase('A description can have at most {max} characters.', { max: LIMITS.description });
  return undefined;
}
