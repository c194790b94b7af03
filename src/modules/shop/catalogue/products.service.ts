import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import {
  ContentChanged,
  ContentErased,
  Database,
  Events,
  isDuplicate,
  Markup,
  phrase,
  Refusal,
  refuse,
  Tagging,
  Terms,
  type Viewer,
} from '../../../framework';
import { saveRevision } from '../../../framework/database';
import { foldedKey, listText } from '../../../framework/text';
import { CATEGORY, Product } from '../entities/product.entity';
import type { ProductForm } from '../forms/product.form';
import { ProductContent } from './product.content';
import { Variants, type WantedVariant } from './variants.service';

export type ProductDetails = Pick<Product, 'title' | 'price' | 'isShipped' | 'isPublished' | 'body'> & {
  categories: string[];
  /** At least one. */
  variants: WantedVariant[];
};

export class UnconfirmedRemoval extends Refusal {
  constructor(readonly names: string) {
    super(
      phrase(
        'This removes {names} for good, stock and price too. Confirm that below. To rename a variant, use Stock.',
        { names },
      ),
      { status: 409 },
    );
  }
}

@Injectable()
export class Products {
  constructor(
    private readonly database: Database,
    private readonly content: ProductContent,
    private readonly variants: Variants,
    private readonly markup: Markup,
    private readonly terms: Terms,
    private readonly tagging: Tagging,
    private readonly events: Events,
    @InjectRepository(Product) private readonly products: Repository<Product>,
  ) {}

  add(details: ProductDetails, keeper?: Viewer): Promise<Product> {
    return this.store(details, keeper, (fields) => this.products.save(this.products.create(fields)));
  }

  /** `version` is the one that the keeper saw. */
  revise(product: Product, details: ProductDetails, version: number, keeper?: Viewer): Promise<Product> {
    return this.store(
      details,
      keeper,
      (fields) => saveRevision(this.products, product, fields, version),
      product.html,
    );
  }

  /** A keeper's revision, which removes no variant unasked. */
  edit(
    product: Product,
    details: ProductDetails,
    { version, removing }: Pick<ProductForm, 'version' | 'removing'>,
    keeper: Viewer,
  ): Promise<Product> {
    return this.database.atomically(async () => {
      const missing = await this.variants.missingFrom(product, details.variants);
      // First, so that an edit conflict is told before a removal that only comes of it.
      const revised = await this.revise(product, details, version, keeper);
      const names = listText(missing.map(({ name }) => name));
      if (names && names !== removing) throw new UnconfirmedRemoval(names);
      return revised;
    });
  }

  /** Its orders keep their own names and prices. */
  async delete({ id }: Product): Promise<void> {
    await this.database.atomically(async () => {
      await this.events.announce(new ContentErased(this.content.name, [id]));
      await this.products.delete(id);
    });
  }

  /** Of a product that was loaded whole. */
  async detailsOf(product: Product): Promise<ProductDetails> {
    const { title, price, isShipped, isPublished, body } = product;
    const termsOf = await this.tagging.load(this.content.name, [product]);
    const categories = termsOf(product).map(({ name }) => name);
    return {
      title,
      price,
      isShipped,
      isPublished,
      body,
      categories,
      variants: await this.variants.of(product),
    };
  }

  private async store(
    { categories, variants, ...own }: ProductDetails,
    keeper: Viewer | undefined,
    save: (fields: Partial<Product>) => Promise<Product>,
    formerHtml?: string,
  ): Promise<Product> {
    const { html, excerpt } = await this.markup.render(own.body, { formerHtml });
    return this.database.atomically(async () => {
      const product = await save({ ...own, titleKey: foldedKey(own.title), html, excerpt }).catch(
        (error: unknown) => {
          if (isDuplicate(error)) refuse('title', phrase('Another product has this name.'));
          throw error;
        },
      );
      await this.variants.arrange(product, variants);
      await this.tagging.file(this.content.refOf(product), await this.terms.named(CATEGORY, categories));
      await this.events.announce(new ContentChanged(this.content.name, [product.id], keeper));
      return product;
    });
  }
}
