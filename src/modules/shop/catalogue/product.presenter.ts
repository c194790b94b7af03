import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { type Page, Paginator, Settings, Tagging, type Term } from '../../../framework';
import type { Product } from '../entities/product.entity';
import { productPath } from '../shop.paths';
import { ShopSettings } from '../shop.settings';
import { ProductContent } from './product.content';
import { Variants } from './variants.service';

const FEW = 5;

export interface VariantView {
  id: number;
  name: string;
  price: number;
  stock: number | null;
  isSoldOut: boolean;
  /** The stock, when it is low enough to tell buyers. */
  fewLeft: number | null;
}

export interface ProductView extends Pick<
  Product,
  'id' | 'title' | 'excerpt' | 'html' | 'cover' | 'isShipped' | 'isPublished'
> {
  path: string;
  currency: string;
  /** The lowest. */
  price: number;
  hasSeveralPrices: boolean;
  isSoldOut: boolean;
  categories: Term[];
  variants: VariantView[];
}

@Injectable()
export class ProductPresenter {
  constructor(
    private readonly content: ProductContent,
    private readonly variants: Variants,
    private readonly tagging: Tagging,
    private readonly settings: Settings,
    private readonly paginator: Paginator,
  ) {}

  async present(products: Product[]): Promise<ProductView[]> {
    const variantsOf = await this.variants.load(products);
    const termsOf = await this.tagging.load(this.content.name, products);
    return products.map((product) => {
      const { id, title, excerpt, html, cover, isShipped, isPublished } = product;
      const variants = (variantsOf.get(id) ?? []).map(({ stock, ...variant }) => ({
        id: variant.id,
        name: variant.name,
        price: variant.price ?? product.price,
        stock,
        isSoldOut: stock === 0,
        fewLeft: stock && stock <= FEW ? stock : null,
      }));
      const prices = variants.map(({ price }) => price);
      return {
        id,
        title,
        excerpt,
        html,
        cover,
        isShipped,
        isPublished,
        variants,
        path: productPath(product),
        currency: this.settings.of(ShopSettings).currency,
        price: Math.min(...prices),
        hasSeveralPrices: new Set(prices).size > 1,
        isSoldOut: variants.every(({ isSoldOut }) => isSoldOut),
        categories: termsOf(product),
      };
    });
  }

  async page(query: SelectQueryBuilder<Product>, number: number, size?: number): Promise<Page<ProductView>> {
    const page = await this.paginator.page(query, number, size);
    return page.withItems(await this.present(page.items));
  }
}
