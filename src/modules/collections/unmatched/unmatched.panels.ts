import { Injectable } from '@nestjs/common';
import { Fills, type Panel, panel, QueryCache } from '../../../framework';
import { DASHBOARD } from '../../admin';
import { UnmatchedTitles } from './unmatched-titles.service';

@Injectable()
export class UnmatchedPanels {
  constructor(
    private readonly titles: UnmatchedTitles,
    private readonly cache: QueryCache,
  ) {}

  @Fills(DASHBOARD, { order: 40 })
  async waitingTitles(): Promise<Panel | undefined> {
    const count = await this.cache.count(this.titles.queue());
    return count > 0 ? panel('collections/queue-card', { count }) : undefined;
  }
}
