import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  phrase,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { listOf, listText, moneyText } from '../../../framework/text';
import { Audit } from '../../auth';
import type { Product } from '../entities/product.entity';
import { priceIn, ProductForm, stockIn } from '../forms/product.form';
import { productPath } from '../shop.paths';
import { SHOPKEEPER } from '../shop.policy';
import { ShopSettings } from '../shop.settings';
import { ProductContent } from './product.content';
import { type ProductDetails, Products, UnconfirmedRemoval } from './products.service';
import { variantNamesIn } from './variant-names';

@Controller('admin/shop/products')
@Allow(SHOPKEEPER)
export class ProductEditorController {
  constructor(
    private readonly audit: Audit,
    private readonly content: ProductContent,
    private readonly products: Products,
    private readonly settings: Settings,
  ) {}

  @Get('new')
  new(): Reply {
    return this.showForm(formFor(ProductForm));
  }

  @Post('new')
  async create(@Viewer() viewer: Viewer, @Form(ProductForm) form: Submitted<ProductForm>): Promise<Reply> {
    if (!form.valid) return this.showForm(form);
    const details = this.detailsIn(form.values, stockIn(form.values.stock));
    const what = phrase('added the product “{title}”', { title: details.title });
    const product = await this.audit.record(viewer, { what }, () => this.products.add(details, viewer));
    return redirect(productPath(product)).notice('Product added.');
  }

  @Get(':id/edit')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const product = await this.content.find(viewer, id);
    const { body, version } = product;
    return this.showForm(formFor(ProductForm, { ...(await this.fieldsOf(product)), body, version }), product);
  }

  @Post(':id/edit')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(ProductForm) form: Submitted<ProductForm>,
  ): Promise<Reply> {
    const product = await this.content.find(viewer, id);
    await form.mergeWith(await this.fieldsOf(product));
    if (!form.valid) return this.showForm(form, product);
    const what = phrase('edited the product “{title}”', { title: product.title });
    const [details, before] = [this.detailsIn(form.values), await this.products.detailsOf(product)];
    const revised = await this.audit.record(viewer, { what, path: productPath(product) }, () =>
      this.products.edit(product, details, form.values, viewer),
    );
    const back = redirect(productPath(revised));
    return details.variants.some(({ name }) => !before.variants.some((each) => each.name === name))
      ? back.notice('Product saved. Check the stock of its new or renamed variants.')
      : back.notice('Product saved.');
  }

  private get currency(): string {
    return this.settings.of(ShopSettings).currency;
  }

  /** Without the description, which the edit conflict's own screen compares. */
  private async fieldsOf(product: Product): Promise<Partial<ProductForm>> {
    const { title, price, isShipped, isPublished, categories, variants } =
      await this.products.detailsOf(product);
    return {
      title,
      isShipped,
      isPublished,
      price: moneyText(price, this.currency),
      categories: listText(categories),
      variants: listText(variants.map(({ name }) => name)),
    };
  }

  private detailsIn(form: ProductForm, stock?: number | null): ProductDetails {
    const { title, body, isShipped, isPublished } = form;
    const names = variantNamesIn(form.variants);
    return {
      title,
      body,
      isShipped,
      isPublished,
      price: priceIn(form.price, this.currency),
      categories: listOf(form.categories),
      variants: (names.length > 0 ? names : ['']).map((name) => ({ name, stock })),
    };
  }

  private showForm(form: FormState<ProductForm>, product?: Product): Reply {
    const removing = form.refusal instanceof UnconfirmedRemoval ? form.refusal.names : undefined;
    return view('product-form', { form, product, removing, currency: this.currency });
  }
}
