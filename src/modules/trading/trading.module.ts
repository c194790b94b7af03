import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { DealsApiController } from './api/deals.controller';
import { OffersApiController } from './api/offers.controller';
import { CopyReservations } from './deals/copy-reservations.service';
import { CopyRevisions } from './deals/copy-revisions.service';
import { DealEndingController } from './deals/deal-ending.controller';
import { DealLists } from './deals/deal-lists.service';
import { DealsController } from './deals/deals.controller';
import { Deals } from './deals/deals.service';
import { Lapses } from './deals/lapses.service';
import { Reminders } from './deals/reminders.service';
import { Requests } from './deals/requests.service';
import { Threads } from './deals/threads.service';
import { CopyReservation } from './entities/copy-reservation.entity';
import { DealMessage } from './entities/deal-message.entity';
import { Deal } from './entities/deal.entity';
import { HomeTown } from './entities/home-town.entity';
import { Offer } from './entities/offer.entity';
import { WishlistAlert } from './entities/wishlist-alert.entity';
import { CreateTrading1797710300000 } from './migrations/1797710300000-create-trading';
import { AddDealRevisions1798800000000 } from './migrations/1798800000000-add-deal-revisions';
import { HomeTownController } from './nearby/home-town.controller';
import { HomeTowns } from './nearby/home-towns.service';
import { OfferEditorController } from './offers/offer-editor.controller';
import { OfferListsController } from './offers/offer-lists.controller';
import { OfferLists } from './offers/offer-lists.service';
import { OfferSearch } from './offers/offer-search.service';
import { OfferController } from './offers/offer.controller';
import { Offers } from './offers/offers.service';
import { WisherAlerts } from './offers/wisher-alerts.service';
import { WishlistAlerts } from './offers/wishlist-alerts.service';
import { WishlistMatches } from './offers/wishlist-matches.service';
import { TradeKind, WishlistKind } from './trading.kinds';
import { TradingListeners } from './trading.listeners';
import { TradingPanels } from './trading.panels';
import * as paths from './trading.paths';

@Feature({
  name: 'trading',
  requires: ['api', 'auth', 'collections', 'friends', 'games', 'media', 'notifications', 'places'],
  entities: [CopyReservation, Deal, DealMessage, HomeTown, Offer, WishlistAlert],
  migrations: [CreateTrading1797710300000, AddDealRevisions1798800000000],
  paths,
  menu: [
    {
      menu: 'user',
      label: 'Loans and trades',
      path: paths.dealsPath(),
      order: 45,
      icon: 'arrows-right-left',
    },
    { menu: 'account', group: 'about', label: 'Your town', path: paths.homeTownPath(), order: 30 },
    { menu: 'footer', label: 'Games nearby', path: paths.nearbyPath(), order: 32 },
  ],
  optional: {
    label: 'Lending and trading',
    description: 'Members lend, trade and sell their copies, to friends and to others nearby.',
  },
})
@Module({
  controllers: [
    DealEndingController,
    DealsApiController,
    DealsController,
    HomeTownController,
    OfferController,
    OfferEditorController,
    OfferListsController,
    OffersApiController,
  ],
  providers: [
    CopyReservations,
    CopyRevisions,
    DealLists,
    Deals,
    HomeTowns,
    Lapses,
    OfferLists,
    OfferSearch,
    Offers,
    Reminders,
    Requests,
    Threads,
    TradeKind,
    TradingListeners,
    TradingPanels,
    WisherAlerts,
    WishlistAlerts,
    WishlistKind,
    WishlistMatches,
  ],
})
export class TradingModule {}
