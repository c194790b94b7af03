import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import {
  Database,
  Job,
  Jobs,
  OnEvent,
  Performs,
  type Phrase,
  phrase,
  Settings,
  type Viewer,
  withQuery,
} from '../../../framework';
import { WishAdded } from '../../collections';
import { FriendshipBegan } from '../../friends';
import { Notifier } from '../../notifications';
import type { Offer } from '../entities/offer.entity';
import { friendsOffersPath, nearbyPath } from '../trading.paths';
import { WishlistAlerts } from './wishlist-alerts.service';
import { type Match, WishlistMatches } from './wishlist-matches.service';

const CATCH_UP = new Job<{ memberId: number; gameId?: number }>('trading.wisher-alerts');
/** More are counted in one message, or an imported wishlist would flood its member. */
const MOST_TOLD_SINGLY = 3;

const wishedIn = (list: string): string => withQuery(list, { wishlist: 1 });

/** Tells a member of the offers that were there before their wish, their town or their friendship. */
@Injectable()
export class WisherAlerts {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly jobs: Jobs,
    private readonly notifier: Notifier,
    private readonly matches: WishlistMatches,
    private readonly alerts: WishlistAlerts,
  ) {}

  @OnEvent(WishAdded, { inTransaction: true })
  async queue({ memberId, gameId }: (typeof CATCH_UP)['payload']): Promise<void> {
    if (await this.untoldOf({ memberId, gameId }).getExists())
      await this.jobs.add(CATCH_UP, { memberId, gameId });
  }

  @OnEvent(FriendshipBegan, { inTransaction: true })
  async queueForFriends({ memberIds }: FriendshipBegan): Promise<void> {
    for (const memberId of memberIds) await this.queue({ memberId });
  }

  @Performs(CATCH_UP)
  async catchUp(wishes: (typeof CATCH_UP)['payload']): Promise<void> {
    if (!this.settings.isOnFor(WisherAlerts)) return;
    const { memberId } = wishes;
    await this.database.atomically(async () => {
      const matches = await this.untoldOf(wishes).getRawMany<Match>();
      if (matches.length > MOST_TOLD_SINGLY) return this.summarise(memberId, matches);
      for (const { offerId } of matches) await this.alerts.tellSome(offerId, memberId);
    });
  }

  /** The member looks at the wished games in a list of offers. */
  markSeen(viewer: Viewer, list: string): Promise<void> {
    return this.notifier.markSeen(viewer, wishedIn(list));
  }

  private untoldOf({ memberId, gameId }: (typeof CATCH_UP)['payload']): SelectQueryBuilder<Offer> {
    const query = this.matches.untold().andWhere('wish.memberId = :memberId', { memberId });
    return (gameId ? query.andWhere({ gameId }) : query).orderBy('offer.id');
  }

  private async summarise(memberId: number, matches: Match[]): Promise<void> {
    await this.matches.markTold(matches);
    const ofFriends = matches.filter(({ isFriend }) => Number(isFriend)).length;
    const nearby = matches.length - ofFriends;
    const tell = (list: string, message: Phrase): Promise<void> =>
      this.notifier.tell([memberId], {
        kind: 'wishlist',
        subject: `wishlist ${list}`,
        message,
        path: wishedIn(list),
      });
    if (ofFriends > 0)
      await tell(
        friendsOffersPath(),
        phrase(
          'Your friends have {count} offer of a game on your wishlist|Your friends have {count} offers of games on your wishlist',
          { count: ofFriends },
        ),
      );
    if (nearby > 0)
      await tell(
        nearbyPath(),
        phrase(
          'There is {count} offer near you of a game on your wishlist|There are {count} offers near you of games on your wishlist',
          { count: nearby },
        ),
      );
  }
}
