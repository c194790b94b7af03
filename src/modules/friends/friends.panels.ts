import { Injectable } from '@nestjs/common';
import { Fills, isGuest, type Panel, panel, type Viewer } from '../../framework';
import { bylineOf, type Member, PROFILE_ACTIONS } from '../auth';
import { Pairs } from './pairs.service';

@Injectable()
export class FriendsPanels {
  constructor(private readonly pairs: Pairs) {}

  @Fills(PROFILE_ACTIONS, { order: 10 })
  async buttons(viewer: Viewer, member: Member): Promise<Panel | undefined> {
    if (isGuest(viewer) || viewer.id === member.id) return undefined;
    const relation = await this.pairs.relationOf(viewer, member);
    return panel('friends/buttons', { member: bylineOf(member), relation });
  }
}
