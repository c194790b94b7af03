import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  itemView,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  Viewer,
} from '../../../framework';
import { Carts } from '../cart/carts.service';
import { chargesOf } from '../cart/totals';
import type { Product } from '../entities/product.entity';
import { AdditionForm } from '../forms/cart.form';
import { LIMITS } from '../limits';
import { cartPath } from '../shop.paths';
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
    private readonly settings: Settings,
  ) {}

  @Get()
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.pageOf(viewer, await this.content.find(viewer, id), formFor(AdditionForm));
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

  private async pageOf(viewer: Viewer, product: Product, form: FormState): Promise<Reply> {
    const [presented] = await this.presenter.present([product]);
    const data = {
      form,
      product: presented,
      charges: chargesOf(this.settings.of(ShopSettings)),
      maxQuantity: LIMITS.quantity,
      canEdit: keepsShop(viewer),
    };
    return itemView(this.content, product, data, 'show');
  }
}
