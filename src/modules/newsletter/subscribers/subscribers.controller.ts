import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Id,
  PageNumber,
  Paginator,
  phrase,
  redirect,
  type Reply,
  SearchText,
  view,
  Viewer,
} from '../../../framework';
import { csvDownload, type CsvRow } from '../../../framework/tabular';
import { Audit } from '../../auth';
import { subscribersPath } from '../newsletter.paths';
import { Subscribers } from './subscribers.service';

const PAGE_SIZE = 50;

@Controller('admin/newsletter')
@Allow('admin')
export class SubscribersController {
  constructor(
    private readonly audit: Audit,
    private readonly paginator: Paginator,
    private readonly subscribers: Subscribers,
  ) {}

  @Get('subscribers')
  async index(
    @PageNumber() page: number,
    @SearchText() q: string,
    @Query('status') status = '',
  ): Promise<Reply> {
    const hasLeft = status === 'unsubscribed';
    const subscribers = await this.paginator.page(this.subscribers.list({ hasLeft, q }), page, PAGE_SIZE);
    return view('subscribers', { subscribers, hasLeft, q });
  }

  @Get('subscribers.csv')
  export(): Reply {
    return csvDownload('subscribers.csv', this.rows());
  }

  @Get('subscribers/:id')
  async show(@Id() id: number): Promise<Reply> {
    return view('subscriber', { subscriber: await this.subscribers.find(id) });
  }

  @Post('subscribers/:id/unsubscribe')
  async unsubscribe(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const subscriber = await this.subscribers.find(id);
    const what = phrase('unsubscribed an address from the newsletter');
    await this.audit.record(viewer, { what }, () => this.subscribers.unsubscribe(subscriber));
    return redirect(subscribersPath()).notice('Address unsubscribed.');
  }

  @Post('subscribers/:id/delete')
  async erase(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const subscriber = await this.subscribers.find(id);
    const what = phrase('erased an address from the newsletter');
    await this.audit.record(viewer, { what }, () => this.subscribers.erase(subscriber));
    return redirect(subscribersPath()).notice('Address erased.');
  }

  /** With those who have left, whom the next service must not write to either. */
  private async *rows(): AsyncGenerator<CsvRow> {
    yield ['email', 'status', 'subscribed_at', 'unsubscribed_at'];
    for await (const { email, subscribedAt, leftAt } of this.subscribers.everyone())
      yield [
        email,
        leftAt ? 'unsubscribed' : 'subscribed',
        subscribedAt.toISOString(),
        leftAt?.toISOString(),
      ];
  }
}
