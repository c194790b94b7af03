import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { ContentType, type Description, GUEST, type Viewer } from '../../../framework';
import { Product } from '../entities/product.entity';
import { productPath } from '../shop.paths';
import { keepsShop } from '../shop.policy';

@Injectable()
export class ProductContent extends ContentType<Product> {
  readonly name = 'product';
  readonly label = 'Products';
  override readonly takes = ['gallery'];
  override readonly coverColumn = 'cover';
  override readonly canEdit = keepsShop;

  constructor(@InjectRepository(Product) private readonly products: Repository<Product>) {
    super();
  }

  visibleTo(viewer: Viewer): SelectQueryBuilder<Product> {
    return this.products
      .createQueryBuilder('product')
      .where(keepsShop(viewer) ? '1 = 1' : 'product.isPublished = 1');
  }

  /** What is for sale is the same for everyone. */
  override listedFor(): SelectQueryBuilder<Product> {
    return super.listedFor(GUEST);
  }

  describe(product: Product): Description {
    const { title, excerpt: summary, createdAt: date, html } = product;
    return { title, path: productPath(product), summary, author: null, date, html };
  }
}
