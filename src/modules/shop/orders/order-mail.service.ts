import { Injectable } from '@nestjs/common';
import { Outbox, type Phrase, Settings } from '../../../framework';
import type { Addressee } from '../../../framework/mail';
import { Members } from '../../auth';
import type { Order } from '../entities/order.entity';
import { keepsShop } from '../shop.policy';
import { ShopSettings } from '../shop.settings';
import { OrderPresenter } from './order.presenter';

/** What has happened, where the order itself does not show it. */
interface News {
  isRefused?: boolean;
  isExtended?: boolean;
  /** PayPal's word for why a payment is pending or refused. */
  reason?: string;
}

/** Each mail says how the order stands now, and leaves when the caller's transaction has committed. */
@Injectable()
export class OrderMail {
  constructor(
    private readonly outbox: Outbox,
    private readonly settings: Settings,
    private readonly members: Members,
    private readonly presenter: OrderPresenter,
  ) {}

  async tellBuyer(order: Order, news: News = {}): Promise<void> {
    const { recipient } = this.settings.of(ShopSettings);
    await this.outbox.send({
      to: order.email,
      reader: { language: order.language },
      replyTo: recipient ? { name: this.settings.site.name, address: recipient } : undefined,
      template: 'order',
      data: { ...(await this.presenter.one(order)), ...news },
    });
  }

  async tellKeepers(order: Order, news: News = {}): Promise<void> {
    const data = { ...(await this.presenter.one(order)), ...news };
    const replyTo = order.email ? { name: order.name, address: order.email } : undefined;
    for (const recipient of await this.keepers())
      await this.outbox.send({ ...recipient, replyTo, template: 'order-news', data });
  }

  async tellKeepersOfPayPal(answer: Phrase): Promise<void> {
    for (const recipient of await this.keepers())
      await this.outbox.send({ ...recipient, template: 'paypal-refusal', data: { answer } });
  }

  private async keepers(): Promise<Addressee[]> {
    const { recipient } = this.settings.of(ShopSettings);
    if (recipient) return [{ to: recipient }];
    const staff = await this.members.staff();
    return staff
      .filter((each) => keepsShop(each) && each.confirmedAt && !each.isSuspended)
      .map((reader) => ({ to: reader.email, reader }));
  }
}
