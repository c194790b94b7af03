import { Injectable } from '@nestjs/common';
import { Fills, panel, type Panel, Shared, type Viewer } from '../../../framework';
import { DASHBOARD } from '../../admin';
import { HOME } from '../../home';
import { News } from './news.service';
import { SourceHealth } from './sources/source-health.service';

@Injectable()
export class NewsPanels {
  constructor(
    private readonly news: News,
    private readonly health: SourceHealth,
  ) {}

  @Fills(HOME, { order: 60 })
  @Shared()
  async headlines(): Promise<Panel | undefined> {
    const items = await this.news.latest(6);
    return items.length > 0 ? panel('news/front-page', { items }) : undefined;
  }

  @Fills(DASHBOARD, { order: 80 })
  async failingSources(viewer: Viewer): Promise<Panel | undefined> {
    if (viewer.role !== 'admin') return undefined;
    const count = await this.health.countFailing();
    return count > 0 ? panel('news/failing', { count }) : undefined;
  }
}
