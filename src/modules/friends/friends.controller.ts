import { Controller, Get } from '@nestjs/common';
import {
  Allow,
  PageNumber,
  Paginator,
  QueryCache,
  type Reply,
  SearchText,
  view,
  Viewer,
} from '../../framework';
import { bylineOf, presentProfile } from '../auth';
import { Notifier } from '../notifications';
import { FriendActivity } from './activity/friend-activity.service';
import { FriendRequests } from './friend-requests.service';
import { friendsPath } from './friends.paths';
import { Friends } from './friends.service';

const REQUESTS_SHOWN = 100;

@Controller('friends')
@Allow('member')
export class FriendsController {
  constructor(
    private readonly friends: Friends,
    private readonly requests: FriendRequests,
    private readonly friendActivity: FriendActivity,
    private readonly paginator: Paginator,
    private readonly cache: QueryCache,
    private readonly notifier: Notifier,
  ) {}

  @Get()
  async index(@Viewer() viewer: Viewer, @SearchText() q: string, @PageNumber() page: number): Promise<Reply> {
    const friends = await this.paginator.page(this.friends.of(viewer, q), page, 24);
    const received = await this.requests.receivedBy(viewer).limit(REQUESTS_SHOWN).getMany();
    const sent = await this.requests.sentBy(viewer).limit(REQUESTS_SHOWN).getMany();
    await this.notifier.markSeen(viewer, friendsPath());
    return view({
      q,
      friends: friends.map(presentProfile),
      received: received.map(bylineOf),
      sent: sent.map(bylineOf),
    });
  }

  @Get('activity')
  async activity(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    return view({
      activity: await this.friendActivity.pageFor(viewer, page, 25),
      requestCount: await this.cache.count(this.requests.receivedBy(viewer)),
    });
  }
}
