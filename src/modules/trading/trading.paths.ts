import { withQuery } from '../../framework';

type Item = { id: number };

export const nearbyPath = (game?: number): string => withQuery('/games/nearby', { game });
export const homeTownPath = (): string => '/account/town';
export const forgetHomeTownPath = (): string => '/account/town/delete';

export const friendsOffersPath = (game?: number, kind?: string): string =>
  withQuery('/trading/friends', { game, kind });
export const ownOffersPath = (): string => '/trading/offers';
export const offerPath = ({ id }: Item): string => `/trading/offers/${id}`;
export const offerCopyPath = (copy: Item): string => `/trading/copies/${copy.id}/offer`;
export const withdrawOfferPath = (copy: Item): string => `${offerCopyPath(copy)}/delete`;

export const dealsPath = (): string => '/trading/deals';
export const dealPath = ({ id }: Item): string => `/trading/deals/${id}`;
export const endDealPath = (deal: Item, step: string): string => withQuery(`${dealPath(deal)}/end`, { step });
export const dealMessagesPath = (deal: Item): string => `${dealPath(deal)}/messages`;
