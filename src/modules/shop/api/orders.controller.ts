import { Get, Patch, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  Id,
  problemsWith,
  type QueryValues,
  type Reply,
  type Submitted,
  Viewer,
} from '../../../framework';
import {
  ApiController,
  ApiReplies,
  Documented,
  fieldsFor,
  oneOf,
  orNull,
  Paging,
  resource,
  type Shaped,
  Time,
  Type,
} from '../../api';
import { type Order, PAYMENT_METHODS, STATUSES } from '../entities/order.entity';
import { StepForm } from '../forms/order.form';
import { OrderAccess } from '../orders/order-access.service';
import { OrderLists } from '../orders/order-lists.service';
import { OrderPresenter } from '../orders/order.presenter';
import { Orders } from '../orders/orders.service';
import { keepsShop, SHOPKEEPER } from '../shop.policy';

const Amount = Type.Integer({ description: 'In minor units.' });
const Text = Type.String();

const OrderResource = resource('Order', {
  id: Type.Integer(),
  status: oneOf(STATUSES),
  paymentMethod: oneOf(PAYMENT_METHODS),
  name: Text,
  email: Text,
  address: orNull(
    Type.Object({
      name: Text,
      line1: Text,
      line2: Text,
      town: Text,
      region: Text,
      postcode: Text,
      country: Text,
    }),
  ),
  note: Type.String({ description: 'From the buyer.' }),
  remark: Type.String({ description: 'From the shop.' }),
  lines: Type.Array(Type.Object({ title: Text, price: Amount, quantity: Type.Integer(), amount: Amount })),
  currency: Text,
  subtotal: Amount,
  shipping: Amount,
  tax: Amount,
  isTaxIncluded: Type.Boolean(),
  total: Amount,
  placedAt: Time,
  paidAt: orNull(Time),
  dispatchedAt: orNull(Time),
  cancelledAt: orNull(Time),
});

@ApiController('orders')
export class OrdersApiController {
  constructor(
    private readonly orders: Orders,
    private readonly access: OrderAccess,
    private readonly lists: OrderLists,
    private readonly presenter: OrderPresenter,
    private readonly replies: ApiReplies,
  ) {}

  @Get()
  @Allow('member')
  @Documented({
    summary: 'List your orders, newest first. An admin gets everyone’s.',
    returns: OrderResource,
    isPaged: true,
    query: { status: 'placed, paid, dispatched or cancelled.', sort: 'oldest, highest, lowest or buyer.' },
  })
  index(@Viewer() viewer: Viewer, @Query() filters: QueryValues, @Paging() paging: Paging): Promise<Reply> {
    const query = keepsShop(viewer) ? this.lists.all(filters) : this.lists.of(viewer, filters);
    return this.replies.page(query, paging, (orders) => this.present(orders));
  }

  @Get(':id')
  @Allow('member')
  @Documented({ summary: 'Get an order.', returns: OrderResource })
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const order = await (keepsShop(viewer) ? this.orders.find(id) : this.access.find(viewer, id));
    return this.replies.one((await this.present([order]))[0]);
  }

  @Patch(':id')
  @Allow(SHOPKEEPER)
  @Documented({
    summary: 'Confirm an order’s payment, dispatch it or cancel it. Its buyer is mailed.',
    returns: OrderResource,
    takes: StepForm,
  })
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(StepForm) form: Submitted<StepForm>,
  ): Promise<Reply> {
    const order = await this.orders.find(id);
    if (!form.valid) return problemsWith(form);
    await this.orders.advance(viewer, order, form.values);
    return this.show(viewer, id);
  }

  private async present(orders: Order[]): Promise<Shaped<typeof OrderResource>[]> {
    return (await this.presenter.present(orders)).map((order) => fieldsFor(OrderResource, order));
  }
}
