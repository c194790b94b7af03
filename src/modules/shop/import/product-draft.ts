import { isDeepStrictEqual } from 'node:util';
import { fold, type Phrase, phrase } from '../../../framework';
import type { Outcome } from '../../imports';
import type { ProductDetails } from '../catalogue/products.service';
import { LIMITS } from '../limits';
import type { ProductRow } from './product-row';

interface DraftVariant {
  name: string;
  price: number;
  savedStock?: number | null;
  importedStock?: number | null;
  /** Only if the file has a new count, so that no sale is undone. */
  stock?: number;
}

type Facts = Pick<ProductDetails, 'body' | 'categories' | 'isShipped' | 'isPublished'>;

const FACTS = ['body', 'categories', 'isShipped', 'isPublished'] as const;
const NEW_FACTS: Facts = { body: '', categories: [], isShipped: true, isPublished: true };

const comparable = (fact: Facts[keyof Facts]): unknown =>
  Array.isArray(fact) ? fact.map(fold).sort() : fact;

/** One product as the rows of a file change it. Nothing is stored here, so a dry run reports the same. */
export class ProductDraft {
  hasChanged = false;
  /** The file repeats a count that has been sold from, or changed by hand, since it was imported. */
  hasOldCount = false;
  private readonly facts: Facts;
  private readonly variants: Map<string, DraftVariant>;
  private readonly givenFacts = new Set<string>();
  private readonly givenVariants = new Set<string>();
  private title: string;
  private usualPrice?: number;

  constructor(saved?: ProductDetails, { startsHidden = false } = {}) {
    const { body, categories, isShipped, isPublished } = saved ?? {
      ...NEW_FACTS,
      isPublished: !startsHidden,
    };
    this.facts = { body, categories, isShipped, isPublished };
    this.title = saved?.title ?? '';
    this.usualPrice = saved?.price;
    this.variants = new Map(
      saved?.variants.map(({ name, price, stock, importedStock }) => [
        fold(name),
        { name, price: price ?? saved.price, savedStock: stock, importedStock },
      ]),
    );
  }

  get hasVariants(): boolean {
    return this.variants.size > 0;
  }

  /** The product's price is one that a variant has, so that changing it later changes something. */
  get details(): ProductDetails {
    const variants = [...this.variants.values()];
    const price = (variants.find((each) => each.price === this.usualPrice) ?? variants[0])?.price ?? 0;
    return {
      ...this.facts,
      title: this.title,
      price,
      variants: variants.map(({ name, stock, importedStock, price: own }) => ({
        name,
        stock,
        importedStock,
        price: own === price ? null : own,
      })),
    };
  }

  /** Gives what became of the row, or why it is skipped. */
  apply(row: ProductRow): Outcome | Phrase {
    if (row.isParent) return this.describe(row);
    const present = [...this.variants.values()].map(({ name }) => name);
    const names = [row.variants, present].find((each) => each.length > 0) ?? [''];
    const price = row.price ?? this.usualPrice;
    const fault = this.faultOf(row, names);
    if (fault) return fault;
    if (price === undefined) return phrase('A new product needs a price.');
    this.title ||= row.title;
    this.usualPrice ??= price;
    if (row.variants.length > 0) this.variants.delete('');
    const isNew = names.some((name) => !this.variants.has(fold(name)));
    const changes = [this.takeFacts(row), ...names.map((name) => this.takeVariant(name, row, price))];
    const isChanged = changes.includes(true);
    this.hasChanged ||= isNew || isChanged;
    if (isNew) return 'created';
    return isChanged ? 'updated' : 'unchanged';
  }

  private describe(row: ProductRow): Outcome {
    const [isNew, isChanged] = [!this.title, this.takeFacts(row)];
    this.title ||= row.title;
    this.hasChanged ||= isChanged;
    if (isNew) return 'created';
    return isChanged ? 'updated' : 'unchanged';
  }

  private faultOf(row: ProductRow, names: string[]): Phrase | undefined {
    // Or each run of the file would undo one of the two, and report a change.
    if (this.givenVariants.has('') || names.some((name) => this.givenVariants.has(fold(name))))
      return phrase('An earlier row has the same product and variant, or names no variant.');
    if (row.variants.length === 0 && names.length > 1 && row.stock !== undefined)
      return phrase('The product has variants. Name the one that this stock is for.');
    if (new Set(['', ...this.variants.keys(), ...names.map(fold)]).size - 1 > LIMITS.variants)
      return phrase('A product can have at most {max} variants.', { max: LIMITS.variants });
    return undefined;
  }

  /** The first row that gives a fact decides it. */
  private takeFacts(row: ProductRow): boolean {
    let isChanged = false;
    for (const name of FACTS) {
      const fact = row[name];
      if (fact === undefined || this.givenFacts.has(name)) continue;
      this.givenFacts.add(name);
      isChanged ||= !isDeepStrictEqual(comparable(fact), comparable(this.facts[name]));
      Object.assign(this.facts, { [name]: fact });
    }
    return isChanged;
  }

  private takeVariant(name: string, row: ProductRow, priceIfNew: number): boolean {
    const before = this.variants.get(fold(name)) ?? { name, price: priceIfNew };
    const price = row.price ?? before.price;
    const importedStock = row.stock ?? before.importedStock;
    const isNewCount = importedStock !== before.importedStock;
    const differs = row.stock !== undefined && row.stock !== before.savedStock;
    const stockIfNone = row.isCounted && !this.variants.has(fold(name)) ? 0 : undefined;
    const stock = isNewCount && differs ? row.stock : stockIfNone;
    this.hasChanged ||= isNewCount;
    this.hasOldCount ||= differs && !isNewCount;
    this.variants.set(fold(name), { ...before, price, stock, importedStock });
    this.givenVariants.add(fold(name));
    return price !== before.price || stock !== undefined;
  }
}
