import { Injectable } from '@nestjs/common';
import { Fills, hasRole, type Panel, panel, type Viewer } from '../../framework';
import { bylineOf, type Member, memberPath, PROFILE_ACTIONS } from '../auth';
import { MemberNews } from '../notifications';
import { Pairs } from './pairs';

@Injectable()
export class FriendsPanels {
  constructor(
    private readonly pairs: Pairs,
    private readonly news: MemberNews,
  ) {}

  @Fills(PROFILE_ACTIONS, { order: 10 })
  async buttons(viewer: Viewer, member: Member): Promise<Panel | undefined> {
    if (!hasRole(viewer, 'member') || viewer.id === member.id) return undefined;
    const relation = await this.pairs.relationOf(viewer, member);
    if (relation === 'friends') await this.news.markSeen(viewer, memberPath(member));
    return panel('friends/buttons', { member: bylineOf(member), relation });
  }
}
