import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Id,
  PageNumber,
  phrase,
  redirect,
  type Reply,
  SearchText,
  view,
  Viewer,
} from '../../../framework';
import { whereContains } from '../../../framework/database';
import { wordsOf } from '../../../framework/text';
import { Audit } from '../../auth';
import { manageProductsPath } from '../shop.paths';
import { SHOPKEEPER } from '../shop.policy';
import { ProductContent } from './product.content';
import { ProductPresenter } from './product.presenter';
import { Products } from './products.service';

@Controller('admin/shop/products')
@Allow(SHOPKEEPER)
export class ManageProductsController {
  constructor(
    private readonly audit: Audit,
    private readonly content: ProductContent,
    private readonly products: Products,
    private readonly presenter: ProductPresenter,
  ) {}

  @Get()
  async index(@SearchText() q: string, @PageNumber() page: number): Promise<Reply> {
    const query = whereContains(this.content.all(), ['product.titleKey'], wordsOf(q.replace(/['’]/g, ' ')));
    const products = await this.presenter.page(query.orderBy('product.titleKey'), page);
    return view('manage-products', { q, products });
  }

  @Get(':id/delete')
  async deleteProduct(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return view({ product: await this.content.find(viewer, id) });
  }

  @Post(':id/delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const product = await this.content.find(viewer, id);
    const what = phrase('deleted the product “{title}”', { title: product.title });
    await this.audit.record(viewer, { what }, () => this.products.delete(product));
    return redirect(manageProductsPath()).notice('Product deleted.');
  }
}
