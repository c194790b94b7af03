import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  BELOW_CONTENT,
  CONTENT_TOOLS,
  Form,
  formFor,
  type FormState,
  Id,
  PageNumber,
  Panels,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  type View,
  view,
  Viewer,
} from '../../../framework';
import { AdditionForm } from '../forms/cart.form';
import { Carts } from '../cart/carts.service';
import { chargesOf } from '../cart/totals';
import type { Product } from '../entities/product.entity';
import { LIMITS } from '../limits';
import { cartPath, productPath } from '../shop.paths';
import { keepsShop } from '../shop.policy';
import { ShopSettings } from '../shop.settings';
import { ProductContent } from './product.content';
import { ProductPresenter } from './product.presenter';

@Controller('shop/:id')
@Allow('guest')
export class ProductController {
  constructor(
    private readonly content: ProductContent,
    private readonly presenter: ProductPresenter,
    private readonly carts: Carts,
    private readonly panels: Panels,
    private readonly settings: Settings,
  ) {}

  @Get()
  async show(@Viewer() viewer: Viewer, @Id() id: number, @PageNumber() page: number): Promise<Reply> {
    const product = await this.content.find(viewer, id);
    return (await this.pageOf(viewer, product, formFor(AdditionForm), page)).at(productPath(product));
  }

  @Post('cart')
  async add(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(AdditionForm) form: Submitted<AdditionForm>,
    @Req() request: Request,
  ): Promise<Reply> {
    const product = await this.content.find(viewer, id);
    if (!form.valid) return this.pageOf(viewer, product, form);
    await this.carts.add(request, product, form.values);
    return redirect(cartPath()).notice('“{title}” is in your cart.', { title: product.title });
  }

  private async pageOf(viewer: Viewer, product: Product, form: FormState, page = 1): Promise<View> {
    const [presented] = await this.presenter.present([product]);
    const content = this.content.contentOf(product);
    return view('show', {
      form,
      product: presented,
      charges: chargesOf(this.settings.of(ShopSettings)),
      maxQuantity: LIMITS.quantity,
      panels: await this.panels.for(BELOW_CONTENT, viewer, { ...content, page }),
      canEdit: keepsShop(viewer),
    }).filling({ tools: await this.panels.for(CONTENT_TOOLS, viewer, content) });
  }
}
