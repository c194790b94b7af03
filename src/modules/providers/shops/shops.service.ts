import { Injectable } from '@nestjs/common';
import { Settings } from '../../../framework';
import { Games, type GameView } from '../../games';
import { ProviderSettings } from '../providers.settings';
import { linksTo, type ShopLink, shopsIn } from './shop-list';

/** Links alone: no shop is called, so they need no provider to be on. */
@Injectable()
export class Shops {
  constructor(
    private readonly settings: Settings,
    private readonly games: Games,
  ) {}

  async linksFor(game: Pick<GameView, 'id' | 'title'>): Promise<ShopLink[]> {
    const { amazonDomain, amazonTag: tag, otherShops } = this.settings.of(ProviderSettings);
    const shops = [
      { name: 'Steam', address: 'https://store.steampowered.com/app/{steam}/', tag: '' },
      { name: 'Amazon', address: `https://www.${amazonDomain}/dp/{asin}${tag && '?tag={tag}'}`, tag },
      ...shopsIn(otherShops),
    ];
    return linksTo(shops, game.title, await this.games.outsideIdsOf(game));
  }
}
