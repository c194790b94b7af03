import { Get, Query } from '@nestjs/common';
import { Allow, type Reply, SearchText } from '../../../framework';
import {
  ApiController,
  ApiReplies,
  Documented,
  orNull,
  Paging,
  resource,
  type Shaped,
  Time,
  Type,
} from '../../api';
import { Subscribers } from '../subscribers/subscribers.service';

const SubscriberResource = resource('Subscriber', {
  id: Type.Integer(),
  email: Type.String(),
  subscribedAt: Time,
  leftAt: orNull(Time),
});

@ApiController('newsletter/subscribers')
export class SubscribersApiController {
  constructor(
    private readonly subscribers: Subscribers,
    private readonly replies: ApiReplies,
  ) {}

  @Get()
  @Allow('admin')
  @Documented({
    summary: 'List the newsletter’s subscribers, newest first.',
    returns: SubscriberResource,
    isPaged: true,
    query: { q: 'A part of an address.', status: '“unsubscribed” lists those who have left instead.' },
  })
  index(@Paging() paging: Paging, @SearchText() q: string, @Query('status') status = ''): Promise<Reply> {
    const query = this.subscribers.list({ hasLeft: status === 'unsubscribed', q });
    return this.replies.page(query, paging, (rows): Shaped<typeof SubscriberResource>[] =>
      rows.map(({ id, email, subscribedAt, leftAt }) => ({ id, email, subscribedAt, leftAt })),
    );
  }
}
