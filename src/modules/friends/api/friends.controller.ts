import { Delete, Get, Param, Post } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { Allow, type Reply, Viewer } from '../../../framework';
import { english } from '../../../framework/i18n';
import {
  ApiController,
  ApiReplies,
  AuthorResource,
  Documented,
  Paging,
  resource,
  type Shaped,
  Time,
  Type,
  Url,
} from '../../api';
import { bylineOf, type Member, MemberContent } from '../../auth';
import type { Activity } from '../activity/activity-source';
import { FriendActivity } from '../activity/friend-activity.service';
import { Blocks } from '../blocks.service';
import { FriendRequests } from '../friend-requests.service';
import { AsksForFriend } from '../friends.policy';
import { Friends } from '../friends.service';

const ActivityResource = resource('Activity', {
  member: AuthorResource,
  label: Type.String({ description: 'What they did, or the kind of thing that they wrote.' }),
  title: Type.String(),
  summary: Type.String(),
  url: Url,
  date: Time,
});

const MEMBERS = { returns: AuthorResource, isPaged: true };

@ApiController('me')
@Allow('member')
export class FriendsApiController {
  constructor(
    private readonly members: MemberContent,
    private readonly friends: Friends,
    private readonly requests: FriendRequests,
    private readonly blocks: Blocks,
    private readonly friendActivity: FriendActivity,
    private readonly replies: ApiReplies,
  ) {}

  @Get('friends')
  @Documented({ summary: 'List your friends, by name.', ...MEMBERS })
  index(@Viewer() viewer: Viewer, @Paging() paging: Paging): Promise<Reply> {
    return this.list(this.friends.of(viewer), paging);
  }

  @Get('friend-requests')
  @Documented({ summary: 'List those who have asked to be your friend.', ...MEMBERS })
  received(@Viewer() viewer: Viewer, @Paging() paging: Paging): Promise<Reply> {
    return this.list(this.requests.receivedBy(viewer), paging);
  }

  @Post('friends/:name')
  @AsksForFriend()
  @Documented({ summary: 'Send a friend request, or accept that member’s.' })
  async create(@Viewer() viewer: Member, @Param('name') name: string): Promise<Reply> {
    await this.requests.ask(viewer, await this.members.named(name));
    return this.replies.nothing();
  }

  @Delete('friends/:name')
  @Documented({ summary: 'Remove a friend, or decline or withdraw a request.' })
  async destroy(@Viewer() viewer: Viewer, @Param('name') name: string): Promise<Reply> {
    await this.requests.sever(viewer, await this.members.named(name));
    return this.replies.nothing();
  }

  @Get('activity')
  @Documented({ summary: 'List what your friends did lately.', returns: ActivityResource, isPaged: true })
  async activity(@Viewer() viewer: Viewer, @Paging() paging: Paging): Promise<Reply> {
    const page = await this.friendActivity.pageFor(viewer, paging.number, paging.size);
    return this.replies.paged(
      page.map((activity) => this.present(activity)),
      paging,
    );
  }

  @Get('blocks')
  @Documented({ summary: 'List the members whom you have blocked.', ...MEMBERS })
  blocked(@Viewer() viewer: Viewer, @Paging() paging: Paging): Promise<Reply> {
    return this.list(this.blocks.madeBy(viewer), paging);
  }

  @Post('blocks/:name')
  @Documented({ summary: 'Block a member.' })
  async block(@Viewer() viewer: Viewer, @Param('name') name: string): Promise<Reply> {
    await this.blocks.block(viewer, await this.members.named(name));
    return this.replies.nothing();
  }

  @Delete('blocks/:name')
  @Documented({ summary: 'Lift your block of a member.' })
  async unblock(@Viewer() viewer: Viewer, @Param('name') name: string): Promise<Reply> {
    await this.blocks.lift(viewer, await this.members.named(name));
    return this.replies.nothing();
  }

  private list(members: SelectQueryBuilder<Member>, paging: Paging): Promise<Reply> {
    return this.replies.page(members, paging, (rows) => rows.flatMap((row) => bylineOf(row) ?? []));
  }

  private present(activity: Activity): Shaped<typeof ActivityResource> {
    const { member, label, title, summary = '', path, date } = activity;
    return { member, label: english.t(label), title, summary, url: this.replies.urlOf(path), date };
  }
}
