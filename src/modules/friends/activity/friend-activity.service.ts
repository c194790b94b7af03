import { Injectable } from '@nestjs/common';
import { Extensions, type Page, Settings, type Viewer } from '../../../framework';
import { pageOfList } from '../../../framework/pagination';
import { Friends } from '../friends.service';
import { type Activity, ActivitySource } from './activity-source';

/** The page goes back this far. */
const MOST = 100;

@Injectable()
export class FriendActivity {
  constructor(
    private readonly extensions: Extensions,
    private readonly settings: Settings,
    private readonly friends: Friends,
  ) {}

  async pageFor(viewer: Viewer, number: number, size: number): Promise<Page<Activity>> {
    return pageOfList(await this.latestFor(viewer), { number, size });
  }

  private async latestFor(viewer: Viewer): Promise<Activity[]> {
    const friendIds = await this.friends.sharingWith(viewer);
    if (friendIds.length === 0) return [];
    const sources = this.extensions
      .instancesOf(ActivitySource)
      .filter((source) => this.settings.isOnFor(source.constructor));
    const lists = await Promise.all(sources.map((source) => source.latest(viewer, friendIds, MOST)));
    return lists
      .flat()
      .sort((a, b) => b.date.getTime() - a.date.getTime())
      .slice(0, MOST);
  }
}
