import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, Not, Repository } from 'typeorm';
import { Jobs, OnEvent, type Phrase, phrase, refuse, Settings } from '../../framework';
import { SettingsChanging } from '../admin';
import { sameFigure } from './catalogue/prices';
import { Product } from './entities/product.entity';
import { Variant } from './entities/variant.entity';
import { LIMITS } from './limits';
import { TRY_CREDENTIALS } from './paypal/paypal-failures.service';
import { ShopSettings, takesPayment } from './shop.settings';

const NO_WAY_TO_PAY = phrase('This leaves buyers no way to pay, so they can order only what is free.');
const PAYPAL_ACCOUNT = ['paypalMode', 'paypalClientId', 'paypalSecret'] as const;

/** What follows from a change of the shop's settings. It is rolled back until the admin has confirmed the warnings. */
@Injectable()
export class SettingsChanges {
  constructor(
    private readonly settings: Settings,
    private readonly jobs: Jobs,
    @InjectRepository(Product) private readonly products: Repository<Product>,
    @InjectRepository(Variant) private readonly variants: Repository<Variant>,
  ) {}

  @OnEvent(SettingsChanging, { inTransaction: true })
  async follow({ form, warnings, ...values }: SettingsChanging): Promise<void> {
    if (form !== ShopSettings) return;
    const [before, typed] = [values.before as ShopSettings, values.after as ShopSettings];
    const after = { ...typed, paypalSecret: typed.paypalSecret.trim() || before.paypalSecret };
    if (takesPayment(before) && !takesPayment(after)) warnings.push(NO_WAY_TO_PAY);
    if (after.currency !== before.currency)
      warnings.push(...(await this.reprice(before.currency, after.currency)));
    if (PAYPAL_ACCOUNT.some((field) => after[field] !== before[field]))
      await this.jobs.add(TRY_CREDENTIALS, {});
  }

  /** Prices are stored in minor units, of which currencies have different numbers. */
  private async reprice(from: string, to: string): Promise<Phrase[]> {
    const products = await this.products.find({ select: { id: true, price: true }, order: { id: 'ASC' } });
    const variants = await this.variants.findBy({ price: Not(IsNull()) });
    for (const [table, rows] of [
      [this.products, products],
      [this.variants, variants],
    ] as const) {
      for (const { id, price: old } of rows) {
        const price = sameFigure(old ?? 0, from, to);
        if (price > LIMITS.total)
          refuse('currency', phrase('A product’s price is too high for this currency.'));
        if (price !== old) await table.update(id, { price });
      }
    }
    const example = products.find(({ price }) => price > 0) ?? products[0];
    if (!example) return [];
    const { locale } = this.settings;
    return [
      phrase(
        'No exchange rate is applied. Prices keep their figures, rounded if need be: {before} becomes {after}.',
        {
          before: locale.money(example.price, from),
          after: locale.money(sameFigure(example.price, from, to), to),
        },
      ),
    ];
  }
}
