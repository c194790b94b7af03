import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  DAY,
  Form,
  formFor,
  type FormState,
  fromNow,
  Id,
  PageNumber,
  type QueryValues,
  redirect,
  type Reply,
  SearchText,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { Members } from '../../auth';
import type { Order } from '../entities/order.entity';
import { StepForm, STEPS } from '../forms/order.form';
import { manageOrderPath } from '../shop.paths';
import { awaitsPayment, SHOPKEEPER } from '../shop.policy';
import { ShopSettings, takesPayment } from '../shop.settings';
import { OrderLists } from './order-lists.service';
import { OrderPresenter } from './order.presenter';
import { canBecome, Orders } from './orders.service';

@Controller('admin/shop')
@Allow(SHOPKEEPER)
export class ManageOrdersController {
  constructor(
    private readonly orders: Orders,
    private readonly lists: OrderLists,
    private readonly presenter: OrderPresenter,
    private readonly members: Members,
    private readonly settings: Settings,
  ) {}

  @Get()
  async index(
    @Query() { status, sort }: QueryValues,
    @SearchText() q: string,
    @PageNumber() page: number,
  ): Promise<Reply> {
    const orders = await this.presenter.page(this.lists.all({ status, sort }, q), page);
    const cannotBePaid = !takesPayment(this.settings.of(ShopSettings));
    return view('manage-orders', { q, status, sort, orders, cannotBePaid });
  }

  @Get('orders/:id')
  async show(@Id() id: number): Promise<Reply> {
    return this.showOrder(await this.orders.find(id));
  }

  @Post('orders/:id')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(StepForm) form: Submitted<StepForm>,
  ): Promise<Reply> {
    const order = await this.orders.find(id);
    if (!form.valid) return this.showOrder(order, form);
    await this.orders.advance(viewer, order, form.values);
    const back = redirect(manageOrderPath(order));
    return order.paidAt && order.total > 0 && form.values.status === 'cancelled'
      ? back.notice('Cancelled. The order was paid, so pay the money back yourself.')
      : back.notice('Done. The buyer is told by e-mail.');
  }

  @Post('orders/:id/extend')
  async extend(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    await this.orders.extend(viewer, await this.orders.find(id), this.fullWait);
    return redirect(manageOrderPath({ id })).notice('Done. The buyer is told by e-mail.');
  }

  private get fullWait(): Date {
    return fromNow(this.settings.of(ShopSettings).offlineDays * DAY);
  }

  private async showOrder(order: Order, sent?: FormState<StepForm>): Promise<Reply> {
    const forms = STEPS.filter((status) => canBecome(order, status)).map((status) => [
      status,
      sent?.shown.status === status ? sent : formFor(StepForm, { status }),
    ]);
    return view('manage-order', {
      order: await this.presenter.one(order),
      buyer: order.buyerId && (await this.members.find(order.buyerId)),
      laterPayBy:
        awaitsPayment(order) && this.fullWait.getTime() - order.payBy.getTime() > DAY / 2 && this.fullWait,
      forms: Object.fromEntries(forms) as object,
      // A step that someone else has made impossible has no form left to say so.
      refused: forms.some(([, form]) => form === sent) ? undefined : sent,
      sent,
    });
  }
}
