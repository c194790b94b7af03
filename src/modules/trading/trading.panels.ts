import { Injectable } from '@nestjs/common';
import { Fills, isGuest, type Panel, panel, QueryCache, Settings, type Viewer } from '../../framework';
import { todayIn } from '../../framework/time';
import { COPY_ACTIONS, COPY_STATUS, type FriendsCopies, GAME_OWNERS, type ShownCopies } from '../collections';
import { areFriends } from '../friends';
import { GAME_GLANCE, type GameView } from '../games';
import { DealLists } from './deals/deal-lists.service';
import { copyIdsOf } from './deals/deal.policy';
import { presentDeal } from './deals/deal.presenter';
import { HomeTown } from './entities/home-town.entity';
import { isWithinReach } from './nearby/distances';
import { OfferLists } from './offers/offer-lists.service';
import { offerParameters } from './offers/offer.policy';
import { presentOffer } from './offers/offer.presenter';

const IS_FRIENDS = areFriends(':viewerId', 'offer.ownerId');
const countOf = (condition: string): string => `COUNT(CASE WHEN ${condition} THEN 1 END)`;

@Injectable()
export class TradingPanels {
  constructor(
    private readonly lists: OfferLists,
    private readonly cache: QueryCache,
    private readonly deals: DealLists,
    private readonly settings: Settings,
  ) {}

  @Fills(GAME_GLANCE, { order: 40 })
  async nearbyAtAGlance(viewer: Viewer, { id: gameId }: GameView): Promise<Panel | undefined> {
    if (isGuest(viewer)) return undefined;
    return panel('trading/glance', { ...(await this.countsOf(viewer, gameId)), gameId });
  }

  @Fills(GAME_OWNERS, { order: 10 })
  async offersOfFriends(viewer: Viewer, { gameId, friendCount }: FriendsCopies): Promise<Panel | undefined> {
    if (friendCount === 0) return undefined;
    return panel('trading/game-offers', { ...(await this.countsOf(viewer, gameId)), gameId });
  }

  @Fills(COPY_ACTIONS, { order: 10 })
  async offersOfCopies(viewer: Viewer, { copies, attach }: ShownCopies): Promise<undefined> {
    if (isGuest(viewer) || copies.length === 0) return;
    const ids = copies.map(({ id }) => id);
    const offers = new Map((await this.lists.ofCopies(viewer, ids)).map((offer) => [offer.copyId, offer]));
    for (const { id, ownerId } of copies) {
      const [offer, isOwn] = [offers.get(id), ownerId === viewer.id];
      if (offer || isOwn)
        attach(id, panel('trading/copy-offer', { id, isOwn, offer: offer && presentOffer(offer) }));
    }
  }

  /** A deal is for its two members alone, so only the owner sees who has a copy. */
  @Fills(COPY_STATUS, { order: 10 })
  async dealsOfCopies(viewer: Viewer, { copies, attach }: ShownCopies): Promise<undefined> {
    const own = new Set(copies.filter(({ ownerId }) => ownerId === viewer.id).map(({ id }) => id));
    if (own.size === 0) return;
    const today = todayIn(this.settings.timeZoneFor(viewer));
    const deals = await this.cache.remember(`agreed deals ${viewer.id}`, () =>
      this.deals.agreed(viewer).getMany(),
    );
    for (const deal of deals) {
      const id = copyIdsOf(deal).find((each) => own.has(each));
      if (id) attach(id, panel('trading/copy-deal', presentDeal(viewer, deal, today)));
    }
  }

  /** One query serves both panels of a game's page. */
  private countsOf(viewer: Viewer, gameId: number): Promise<object | undefined> {
    const key = JSON.stringify(['offers', viewer.id, gameId, offerParameters()]);
    return this.cache.remember(key, () => this.count(viewer, gameId));
  }

  private count(viewer: Viewer, gameId: number): Promise<object | undefined> {
    return this.lists
      .openTo(viewer, { game: gameId, kind: '', wishlist: false })
      .leftJoin(HomeTown, 'home', 'home.memberId = :viewerId')
      .select(countOf(`offer.isForLoan = TRUE AND ${IS_FRIENDS}`), 'toBorrow')
      .addSelect(countOf(`(offer.isForTrade = TRUE OR offer.price IS NOT NULL) AND ${IS_FRIENDS}`), 'toKeep')
      .addSelect(countOf(isWithinReach('home', 'town')), 'nearby')
      .addSelect('EXISTS (SELECT 1 FROM home_towns WHERE home_towns.memberId = :viewerId)', 'hasTown')
      .getRawOne<object>();
  }
}
