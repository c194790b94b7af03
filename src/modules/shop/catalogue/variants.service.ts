import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { Database, fold, groupBy, phrase, Refusal } from '../../../framework';
import { Product } from '../entities/product.entity';
import { Variant } from '../entities/variant.entity';
import { refuseRow } from '../variant-rows';
import { matchVariants } from './variant-names';

type Item = { id: number };

/** What is left out stays as it is. */
export type WantedVariant = Pick<Variant, 'name'> &
  Partial<Pick<Variant, 'price' | 'stock' | 'importedStock'>>;

type Counted = Pick<Variant, 'name' | 'price' | 'stock'> & { shownStock: number | null };

/** What is left out stays as it is. */
export type Adjustment = Partial<Counted> & { variantId: number };

interface Lot {
  variantId: number | null;
  quantity: number;
}

const REMOVED = phrase(
  'A variant that you changed has been removed meanwhile. Save again to keep your other changes.',
);

/** The variants of products, and their stock. */
@Injectable()
export class Variants {
  constructor(
    private readonly database: Database,
    @InjectRepository(Product) private readonly products: Repository<Product>,
    @InjectRepository(Variant) private readonly variants: Repository<Variant>,
  ) {}

  async of(product: Item): Promise<Variant[]> {
    return (await this.load([product])).get(product.id) ?? [];
  }

  /** By the product's id. */
  async load(products: Item[]): Promise<Map<number, Variant[]>> {
    const where = { productId: In(products.map(({ id }) => id)) };
    const variants =
      products.length > 0 ? await this.variants.find({ where, order: { position: 'ASC' } }) : [];
    return groupBy(variants, (variant) => variant.productId);
  }

  /** Those of published products, each with its product. */
  async forSale(ids: number[]): Promise<Variant[]> {
    if (ids.length === 0) return [];
    return this.variants.find({
      where: { id: In(ids), product: { isPublished: true } },
      relations: { product: true },
    });
  }

  /** Those that `arrange` would remove. */
  async missingFrom(product: Item, wanted: WantedVariant[]): Promise<Variant[]> {
    const present = await this.of(product);
    const kept = matchVariants(
      present,
      wanted.map(({ name }) => name),
    );
    return present.filter((variant) => !kept.includes(variant));
  }

  /** Leaves the product with these variants, in this order. One that is renamed keeps its stock, carts and orders. */
  async arrange(product: Item, wanted: WantedVariant[]): Promise<void> {
    const present = await this.of(product);
    const kept = matchVariants(
      present,
      wanted.map(({ name }) => name),
    );
    // Where the others are counted, a new variant must not be sold without limit.
    const newStock = present.some(({ stock }) => stock !== null) ? 0 : null;
    for (const [position, { name, price, stock, importedStock }] of wanted.entries()) {
      const id = kept[position]?.id;
      if (id) await this.variants.update(id, { name, position, price, stock, importedStock });
      else
        await this.variants.insert({
          productId: product.id,
          name,
          position,
          price: price ?? null,
          importedStock,
          stock: stock === undefined ? newStock : stock,
        });
    }
    const removed = present.filter((variant) => !kept.includes(variant));
    if (removed.length > 0) await this.variants.delete(removed.map(({ id }) => id));
  }

  adjust(product: Item, variantId: number, changes: Counted): Promise<void> {
    return this.adjustAll(product, [{ variantId, ...changes }]);
  }

  async adjustAll(product: Item, adjustments: Adjustment[]): Promise<void> {
    await this.database.atomically(async () => {
      await this.database.lock(Product, product.id);
      for (const { variantId } of inLockingOrder(adjustments)) await this.database.lock(Variant, variantId);
      const all = await this.of(product);
      requireDistinctNames(all, adjustments);
      for (const adjustment of adjustments) {
        const variant = all.find(({ id }) => id === adjustment.variantId);
        if (!variant) throw new Refusal(REMOVED, { status: 409 });
        const { name = variant.name, price = variant.price } = adjustment;
        await this.variants.update(variant.id, { name, price, stock: stockAfter(variant, adjustment) });
        // The product's form names its variants, so one that is open is now out of date.
        if (name !== variant.name) await this.products.increment({ id: product.id }, 'version', 1);
      }
    });
  }

  /** False if any of them is short. The caller's transaction then has to be rolled back. */
  async reserve(lots: Lot[]): Promise<boolean> {
    for (const { variantId, quantity } of inLockingOrder(lots))
      if (!(await this.shift(variantId, -quantity))) return false;
    return true;
  }

  async release(lots: Lot[]): Promise<void> {
    for (const { variantId, quantity } of inLockingOrder(lots)) await this.shift(variantId, quantity);
  }

  /** One statement both checks and counts, so two buyers cannot have the last one. */
  private async shift(id: number | null, by: number): Promise<boolean> {
    const { affected } = await this.variants
      .createQueryBuilder()
      .update()
      .set({ stock: () => 'stock + :by' })
      .where('id = :id AND (stock IS NULL OR stock + :by >= 0)', { id, by })
      .execute();
    return affected === 1;
  }
}

const inLockingOrder = <Each extends Pick<Lot, 'variantId'>>(lots: Each[]): Each[] =>
  lots.toSorted((a, b) => (a.variantId ?? 0) - (b.variantId ?? 0));

/** The stock changes by as much as the keeper changed it, so what was sold while the form was open stays sold. */
function stockAfter(variant: Variant, { stock, shownStock = null }: Adjustment): number | null {
  if (stock === undefined || stock === shownStock) return variant.stock;
  if (stock === null || shownStock === null) return stock;
  return Math.max(0, stock - shownStock + (variant.stock ?? shownStock));
}

/** Of the names as they will be, so that two can change places. */
function requireDistinctNames(all: Variant[], adjustments: Adjustment[]): void {
  const nameOf = ({ id, name }: Variant): string =>
    adjustments.find(({ variantId }) => variantId === id)?.name ?? name;
  for (const variant of all.filter((each) => nameOf(each) !== each.name)) {
    const name = fold(nameOf(variant));
    if (!name && all.length > 1) refuseRow(variant.id, 'name', phrase('Fill this in.'));
    if (all.some((other) => other !== variant && fold(nameOf(other)) === name))
      refuseRow(variant.id, 'name', phrase('That name is taken.'));
  }
}
