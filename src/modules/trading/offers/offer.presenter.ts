import type { Byline, Phrase } from '../../../framework';
import { bylineOf } from '../../auth';
import { type CopyView, presentCopy } from '../../collections';
import { type GameLine, gameLineOf } from '../../games';
import { pointAt } from '../../places';
import type { DealKind } from '../entities/deal.entity';
import type { HomeTown } from '../entities/home-town.entity';
import type { Offer } from '../entities/offer.entity';
import { distanceLabel, roughDistance } from '../nearby/distances';
import { kindsOf } from './offer.policy';

export interface TownView {
  name: string;
  detail: string;
  latitude: number;
  longitude: number;
}

export interface OfferView extends Pick<
  Offer,
  'id' | 'isForLoan' | 'isForTrade' | 'price' | 'currency' | 'audience' | 'note' | 'createdAt'
> {
  kinds: DealKind[];
  isForSale: boolean;
  isPromised: boolean;
  game: GameLine;
  copy: CopyView;
  owner: Byline | null;
  town?: TownView;
  distance?: { amount: number; unit: HomeTown['unit']; label: Phrase };
}

export function presentTown(town: HomeTown): TownView {
  const { latitude, longitude } = pointAt(town);
  const [name, detail] = [town.name, town.detail];
  return { name, detail, latitude: Number(latitude.toFixed(2)), longitude: Number(longitude.toFixed(2)) };
}

function distanceBetween(home: HomeTown, town: HomeTown): OfferView['distance'] {
  const amount = roughDistance(home, town, home.unit);
  return { amount, unit: home.unit, label: distanceLabel(amount, home.unit) };
}

/** `home` is the viewer's town. */
export function presentOffer(offer: Offer, home: HomeTown | null = null): OfferView {
  const { id, isForLoan, isForTrade, price, currency, audience, note, createdAt, town } = offer;
  return {
    id,
    isForLoan,
    isForTrade,
    price,
    currency,
    audience,
    note,
    createdAt,
    kinds: kindsOf(offer),
    isForSale: price !== null,
    isPromised: Boolean(offer.reservation),
    game: gameLineOf(offer.game),
    copy: presentCopy(offer.copy),
    owner: bylineOf(offer.owner),
    town: town ? presentTown(town) : undefined,
    distance: town && home && home.memberId !== offer.ownerId ? distanceBetween(home, town) : undefined,
  };
}
