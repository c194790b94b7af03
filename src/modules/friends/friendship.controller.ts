import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { Allow, localPath, type Redirect, redirect, type Reply, view, Viewer } from '../../framework';
import { bylineOf, type Member, MemberContent, memberPath } from '../auth';
import { FriendRequests } from './friend-requests.service';
import { friendsPath } from './friends.paths';
import { AsksForFriend } from './friends.policy';
import { Friends } from './friends.service';

const back = (other: Member, next?: string): Redirect => redirect(localPath(next) ?? memberPath(other));

const tooLate = (other: Member, next?: string): Redirect =>
  back(other, next).alert('You and {name} are friends already, so nothing has changed.', {
    name: other.displayName,
  });

/** The friendship between the viewer and one other member. */
@Controller('friends/:name')
@Allow('member')
export class FriendshipController {
  constructor(
    private readonly members: MemberContent,
    private readonly requests: FriendRequests,
    private readonly friends: Friends,
  ) {}

  @Post('request')
  @AsksForFriend()
  async request(@Viewer() viewer: Member, @Param('name') name: string): Promise<Reply> {
    const other = await this.members.named(name);
    const values = { name: other.displayName };
    if ((await this.requests.ask(viewer, other)) === 'friends')
      return back(other).notice('You and {name} are now friends.', values);
    return back(other).notice('Friend request sent to {name}.', values);
  }

  @Post('accept')
  async accept(
    @Viewer() viewer: Member,
    @Param('name') name: string,
    @Query('next') next?: string,
  ): Promise<Reply> {
    const other = await this.members.named(name);
    const values = { name: other.displayName };
    if (await this.requests.accept(viewer, other))
      return back(other, next).notice('You and {name} are now friends.', values);
    return back(other, next).alert('There is no request from {name} any more.', values);
  }

  @Post('decline')
  async decline(
    @Viewer() viewer: Member,
    @Param('name') name: string,
    @Query('next') next?: string,
  ): Promise<Reply> {
    const other = await this.members.named(name);
    await this.requests.drop(other, viewer);
    if (await this.friends.areFriends(viewer, other)) return tooLate(other, next);
    return back(other, next).notice('Request declined. {name} is not told.', { name: other.displayName });
  }

  @Post('withdraw')
  async withdraw(
    @Viewer() viewer: Member,
    @Param('name') name: string,
    @Query('next') next?: string,
  ): Promise<Reply> {
    const other = await this.members.named(name);
    await this.requests.drop(viewer, other);
    if (await this.friends.areFriends(viewer, other)) return tooLate(other, next);
    return back(other, next).notice('Request withdrawn.');
  }

  @Get('remove')
  async remove(@Param('name') name: string): Promise<Reply> {
    return view({ member: bylineOf(await this.members.named(name)) });
  }

  @Post('remove')
  async destroy(@Viewer() viewer: Member, @Param('name') name: string): Promise<Reply> {
    const other = await this.members.named(name);
    await this.requests.sever(viewer, other);
    return redirect(friendsPath()).notice('{name} is no longer your friend.', { name: other.displayName });
  }
}
