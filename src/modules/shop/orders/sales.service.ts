import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { And, IsNull, LessThan, MoreThanOrEqual, Not, Repository } from 'typeorm';
import { chunked, groupBy, Settings } from '../../../framework';
import type { CsvRow } from '../../../framework/tabular';
import { moneyText } from '../../../framework/text';
import { formatLocalTime, type Month, monthIn } from '../../../framework/time';
import { Order } from '../entities/order.entity';
import { OrderPresenter, type OrderView } from './order.presenter';

const HEADINGS =
  'Date,Order,Kind,Name,E-mail,Country,Items,Currency,Goods,Shipping,Tax,Tax included,Total,Payment,Transaction';

/** A sale counts when it was paid. A refund counts when a paid order was cancelled, so a past month never changes. */
interface Entry {
  order: Order;
  date: Date;
  sign: 1 | -1;
}

export interface MonthlySales {
  month: string;
  currency: string;
  orders: number;
  refunds: number;
  tax: number;
  total: number;
}

@Injectable()
export class Sales {
  constructor(
    private readonly settings: Settings,
    private readonly presenter: OrderPresenter,
    @InjectRepository(Order) private readonly orders: Repository<Order>,
  ) {}

  /** The months that had any, the latest first. Two currencies are never added up. */
  async inYear(year: number): Promise<MonthlySales[]> {
    const monthOf = (number: number): Month => monthIn(this.settings.site.timeZone, year, number);
    const all = await this.entriesIn({ start: monthOf(1).start, end: monthOf(12).end });
    const rows: MonthlySales[] = [];
    for (const month of Array.from({ length: 12 }, (_, index) => monthOf(12 - index))) {
      const ofMonth = all.filter(({ date }) => date >= month.start && date < month.end);
      for (const [currency, entries] of groupBy(ofMonth, ({ order }) => order.currency)) {
        const sumOf = (field: 'tax' | 'total'): number =>
          entries.reduce((sum, { order, sign }) => sum + sign * order[field], 0);
        const refunds = entries.filter(({ sign }) => sign < 0).length;
        const counts = { orders: entries.length - refunds, refunds };
        rows.push({ month: month.name, currency, ...counts, tax: sumOf('tax'), total: sumOf('total') });
      }
    }
    return rows;
  }

  async *rowsOf(month: Month): AsyncGenerator<CsvRow> {
    yield HEADINGS.split(',');
    for (const entries of chunked(await this.entriesIn(month), 200)) {
      const orders = await this.presenter.present(entries.map(({ order }) => order));
      for (const [index, entry] of entries.entries()) yield this.rowOf(entry, orders[index]?.lines ?? []);
    }
  }

  private async entriesIn({ start, end }: Pick<Month, 'start' | 'end'>): Promise<Entry[]> {
    const within = And(MoreThanOrEqual(start), LessThan(end));
    const paid = await this.orders.findBy({ paidAt: within });
    const refunded = await this.orders.findBy({ cancelledAt: within, paidAt: Not(IsNull()) });
    return [
      ...paid.map((order): Entry => ({ order, date: order.paidAt ?? start, sign: 1 })),
      ...refunded.map((order): Entry => ({ order, date: order.cancelledAt ?? start, sign: -1 })),
    ].sort((a, b) => a.date.getTime() - b.date.getTime());
  }

  private rowOf({ order, date, sign }: Entry, lines: OrderView['lines']): CsvRow {
    // Numbers, since a text that starts with a minus is kept from being a formula, and so from being added up.
    const amount = (minorUnits: number): number => Number(moneyText(sign * minorUnits, order.currency));
    return [
      formatLocalTime(date, this.settings.site.timeZone).replace('T', ' '),
      ...[order.id, sign > 0 ? 'sale' : 'refund', order.name, order.email, order.address?.country],
      lines.map(({ quantity, title }) => `${quantity} × ${title}`).join('; '),
      ...[order.currency, amount(order.subtotal), amount(order.shipping), amount(order.tax)],
      ...[order.isTaxIncluded ? 'yes' : 'no', amount(order.total), order.paymentMethod, order.captureId],
    ];
  }
}
