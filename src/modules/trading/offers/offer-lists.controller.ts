import { Controller, Get, Query } from '@nestjs/common';
import {
  Allow,
  formFor,
  isGuest,
  PageNumber,
  Paginator,
  type QueryValues,
  type Reply,
  Settings,
  view,
  Viewer,
} from '../../../framework';
import { GameContent, gameLineOf } from '../../games';
import { PlaceSettings } from '../../places';
import { HomeTownForm } from '../forms/nearby.form';
import { friendsOffersPath, nearbyPath } from '../trading.paths';
import { OfferLists } from './offer-lists.service';
import { type Found, OfferSearch } from './offer-search.service';
import { presentOffer, presentTown } from './offer.presenter';
import { WisherAlerts } from './wisher-alerts.service';

const PAGE_SIZE = 30;
const USUAL_RADII = [5, 10, 25, 50, 100, 250, 500];

@Controller()
export class OfferListsController {
  constructor(
    private readonly search: OfferSearch,
    private readonly lists: OfferLists,
    private readonly games: GameContent,
    private readonly paginator: Paginator,
    private readonly settings: Settings,
    private readonly alerts: WisherAlerts,
  ) {}

  /** A guest is only invited to join. Where members live is not for the whole web. */
  @Get('games/nearby')
  @Allow('guest')
  async nearby(
    @Viewer() viewer: Viewer,
    @Query() query: QueryValues,
    @PageNumber() page: number,
  ): Promise<Reply> {
    const found = isGuest(viewer) ? undefined : await this.search.nearby(viewer, query);
    if (!found) return view('no-town', { form: formFor(HomeTownForm) });
    if (found.filter.wishlist) await this.alerts.markSeen(viewer, nearbyPath());
    const { radius, unit } = found.home;
    return view({
      ...(await this.present(found, page)),
      home: { ...presentTown(found.home), radius, unit },
      radii: [...new Set([...USUAL_RADII, radius])].sort((a, b) => a - b),
      tiles: this.settings.of(PlaceSettings),
    });
  }

  @Get('trading/friends')
  @Allow('member')
  async friends(
    @Viewer() viewer: Viewer,
    @Query() query: QueryValues,
    @PageNumber() page: number,
  ): Promise<Reply> {
    const found = await this.search.fromFriends(viewer, query);
    if (found.filter.wishlist) await this.alerts.markSeen(viewer, friendsOffersPath());
    return view(await this.present(found, page));
  }

  @Get('trading/offers')
  @Allow('member')
  async own(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    const offers = await this.paginator.page(this.lists.madeBy(viewer), page, PAGE_SIZE);
    return view({ offers: offers.map((offer) => presentOffer(offer)) });
  }

  private async present({ offers, filter, home }: Found, number: number): Promise<object> {
    const page = await this.paginator.page(offers, number, PAGE_SIZE);
    const game = filter.game ? await this.games.visibleTo().andWhereInIds(filter.game).getOne() : null;
    return { filter, game: game && gameLineOf(game), offers: page.map((offer) => presentOffer(offer, home)) };
  }
}
