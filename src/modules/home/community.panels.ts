import { Injectable } from '@nestjs/common';
import { Fills, panel, type Panel, QueryCache, Shared, type Viewer } from '../../framework';
import { bylineOf, MemberContent } from '../auth';
import { HOME } from './home.slots';

@Injectable()
export class CommunityPanels {
  constructor(
    private readonly members: MemberContent,
    private readonly cache: QueryCache,
  ) {}

  @Fills(HOME, { order: 90 })
  @Shared()
  async newestMembers(viewer: Viewer): Promise<Panel> {
    const newest = await this.cache.many(this.members.listedFor(viewer).limit(8));
    const count = await this.cache.count(this.members.listedFor(viewer));
    return panel('home/community', { count, members: newest.map(bylineOf) });
  }
}
