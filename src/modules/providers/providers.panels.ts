import { Injectable } from '@nestjs/common';
import { Fills, panel, type Panel, Shared, type Viewer } from '../../framework';
import { lineChart } from '../../framework/charts';
import { DASHBOARD } from '../admin';
import { GAME_GLANCE, GAME_REFERENCE, GAME_SIDEBAR, type GameView } from '../games';
import { History } from './history/history.service';
import { Refresh } from './refresh.service';
import { Shops } from './shops/shops.service';

@Injectable()
export class ProvidersPanels {
  constructor(
    private readonly history: History,
    private readonly shops: Shops,
    private readonly refresh: Refresh,
  ) {}

  @Fills(GAME_GLANCE, { order: 50 })
  @Shared()
  async priceAtAGlance(_viewer: Viewer, game: GameView): Promise<Panel | undefined> {
    const { price } = game;
    if (!price) return undefined;
    const { prices, currency } = await this.history.of(game);
    const lowest = Math.min(price.amount, ...prices.map(({ value }) => value));
    return panel('providers/glance', {
      price,
      lowest,
      wasLower: currency === price.currency && lowest < price.amount,
      hasShops: (await this.shops.linksFor(game)).length > 0,
    });
  }

  @Fills(GAME_SIDEBAR, { order: 40 })
  @Shared()
  async whereToBuy(_viewer: Viewer, game: GameView): Promise<Panel | undefined> {
    const links = await this.shops.linksFor(game);
    const affiliates = links.filter(({ isAffiliate }) => isAffiliate);
    const isAmazonAssociate = affiliates.some(({ name }) => name === 'Amazon');
    return links.length > 0 ? panel('providers/shops', { links, affiliates, isAmazonAssociate }) : undefined;
  }

  @Fills(GAME_REFERENCE, { order: 10 })
  @Shared()
  async overTime(_viewer: Viewer, game: GameView): Promise<Panel | undefined> {
    const { prices, currency, ranks } = await this.history.of(game);
    if (prices.length + ranks.length === 0) return undefined;
    return panel('providers/history', {
      prices: lineChart(prices, { isStepped: true }),
      currency,
      ranks: lineChart(ranks, { isStepped: true, isRank: true }),
    });
  }

  @Fills(DASHBOARD, { order: 15 })
  async troubles(viewer: Viewer): Promise<Panel | undefined> {
    if (viewer.role !== 'admin') return undefined;
    const report = (await this.refresh.latest(2)).find((run) => run.report)?.report;
    const failed = report?.providers.filter(({ problem }) => problem) ?? [];
    return failed.length > 0 ? panel('providers/troubles', { failed }) : undefined;
  }
}
