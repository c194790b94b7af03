import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  Form,
  type FormReader,
  type FormState,
  Id,
  phrase,
  redirect,
  type Reply,
  Settings,
  view,
  Viewer,
} from '../../../framework';
import { moneyText, parseMoney } from '../../../framework/text';
import { Audit } from '../../auth';
import type { Product } from '../entities/product.entity';
import { NO_PRICE, stockIn, VariantForm } from '../forms/product.form';
import { productStockPath } from '../shop.paths';
import { SHOPKEEPER } from '../shop.policy';
import { ShopSettings } from '../shop.settings';
import { fieldsOfRow, readRows, refuseRow } from '../variant-rows';
import { ProductContent } from './product.content';
import { type Adjustment, Variants } from './variants.service';

@Controller('admin/shop/products/:id/stock')
@Allow(SHOPKEEPER)
export class StockController {
  constructor(
    private readonly audit: Audit,
    private readonly content: ProductContent,
    private readonly variants: Variants,
    private readonly settings: Settings,
  ) {}

  @Get()
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.showForm(await this.content.find(viewer, id));
  }

  @Post()
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form() read: FormReader,
    @Req() request: Request,
  ): Promise<Reply> {
    const product = await this.content.find(viewer, id);
    const { form, rows } = await readRows(request, read, VariantForm);
    if (!form.valid) return this.showForm(product, form, rows);
    const adjustments = rows.flatMap((row) => this.adjustmentIn(row) ?? []);
    const back = redirect(productStockPath(product));
    if (adjustments.length === 0) return back.notice('Nothing was changed.');
    const what = phrase('changed the stock or prices of “{title}”', { title: product.title });
    await this.audit.record(viewer, { what, path: productStockPath(product) }, () =>
      this.variants.adjustAll(product, adjustments),
    );
    return back.notice('Saved.');
  }

  private get currency(): string {
    return this.settings.of(ShopSettings).currency;
  }

  /** Only what differs from what the form showed, so that an older page undoes nothing. */
  private adjustmentIn({ variantId, name, price, stock, ...shown }: VariantForm): Adjustment | undefined {
    const amountIn = (text: string): number =>
      parseMoney(text, this.currency) ?? refuseRow(variantId, 'price', NO_PRICE);
    const changes = {
      ...(name !== shown.shownName && { name }),
      ...(price !== shown.shownPrice && { price: price ? amountIn(price) : null }),
      ...(stock !== shown.shownStock && { stock: stockIn(stock), shownStock: stockIn(shown.shownStock) }),
    };
    return Object.keys(changes).length > 0 ? { variantId, ...changes } : undefined;
  }

  private async showForm(product: Product, form?: FormState, sent: VariantForm[] = []): Promise<Reply> {
    const { currency } = this;
    const rows = (await this.variants.of(product)).map(({ id: variantId, name, ...variant }) => {
      const stock = String(variant.stock ?? '');
      const price = variant.price === null ? '' : moneyText(variant.price, currency);
      const saved = { variantId, name, stock, price, shownName: name, shownStock: stock, shownPrice: price };
      const row = sent.find((each) => each.variantId === variantId) ?? saved;
      return { ...row, savedName: name, fields: fieldsOfRow(row) };
    });
    return view('stock', { product, rows, form, usualPrice: moneyText(product.price, currency), currency });
  }
}
