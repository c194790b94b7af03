import { Controller, Get } from '@nestjs/common';
import { Allow, PageNumber, type Reply, view, Viewer } from '../../../framework';
import { OrderLists } from './order-lists.service';
import { OrderPresenter } from './order.presenter';

@Controller('account/orders')
@Allow('member')
export class OwnOrdersController {
  constructor(
    private readonly lists: OrderLists,
    private readonly presenter: OrderPresenter,
  ) {}

  @Get()
  async index(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    return view('own-orders', { orders: await this.presenter.page(this.lists.of(viewer), page) });
  }
}
