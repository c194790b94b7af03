import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { Database, groupBy, Job, Jobs, OnEvent, Performs, phrase, Settings } from '../../../framework';
import { PrivacyChanged } from '../../collections';
import { FriendshipEnded } from '../../friends';
import { withGame } from '../../games';
import { Notifier } from '../../notifications';
import { Offer } from '../entities/offer.entity';
import { WishlistAlert } from '../entities/wishlist-alert.entity';
import { offerPath } from '../trading.paths';
import { type Match, WishlistMatches } from './wishlist-matches.service';

const ALERT = new Job<{ ownerId: number; offerId?: number }>('trading.wishlist-alerts');
const MEMBERS_IN_A_TRANSACTION = 50;

const subjectOf = ({ id }: Pick<Offer, 'id'>): string => `offer ${id}`;

/** Tells a member, once, that a friend or someone nearby offers a game on their wishlist. */
@Injectable()
export class WishlistAlerts {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly jobs: Jobs,
    private readonly notifier: Notifier,
    private readonly matches: WishlistMatches,
    @InjectRepository(Offer) private readonly offers: Repository<Offer>,
    @InjectRepository(WishlistAlert) private readonly alerts: Repository<WishlistAlert>,
  ) {}

  /** For whenever one of a member's offers, or all of them, may have come into someone's sight or reach. */
  async queueFor(ownerId: number, offerId?: number): Promise<void> {
    if (await this.offers.existsBy({ ownerId })) await this.jobs.add(ALERT, { ownerId, offerId });
  }

  async retract(offers: Offer[]): Promise<void> {
    await this.notifier.retract(offers.map(subjectOf));
  }

  /** An alert names the owner and the game, so it goes when its reader has lost sight of the offer. */
  async retractOutOfSight(ownerId: number): Promise<void> {
    const lost = groupBy(await this.matches.outOfSight(ownerId), ({ offerId }) => offerId);
    for (const [id, readers] of lost)
      await this.notifier.retractFrom(
        readers.map(({ memberId }) => memberId),
        subjectOf({ id }),
      );
  }

  /** A new owner's offer is news to everyone. */
  async forgetCopies(copyIds: number[]): Promise<void> {
    await this.retract(await this.offers.findBy({ copyId: In(copyIds) }));
    await this.alerts.delete({ copyId: In(copyIds) });
  }

  @OnEvent(PrivacyChanged, { inTransaction: true })
  async followPrivacy({ memberId }: PrivacyChanged): Promise<void> {
    await this.retractOutOfSight(memberId);
    await this.queueFor(memberId);
  }

  @OnEvent(FriendshipEnded, { inTransaction: true })
  async followFriendship({ memberIds }: FriendshipEnded): Promise<void> {
    for (const memberId of memberIds) await this.retractOutOfSight(memberId);
  }

  @Performs(ALERT)
  async alert({ ownerId, offerId }: (typeof ALERT)['payload']): Promise<void> {
    if (!this.settings.isOnFor(WishlistAlerts)) return;
    for (const { id } of await this.offers.findBy({ ownerId, ...(offerId && { id: offerId }) })) {
      let isMore = true;
      while (isMore) isMore = await this.database.atomically(() => this.tellSome(id));
    }
  }

  /** Of those who wish for the game, or only `memberId`. True if there may be more to tell. */
  async tellSome(id: number, memberId?: number): Promise<boolean> {
    await this.database.lock(Offer, id);
    const untold = this.matches.untold().andWhere({ id }).limit(MEMBERS_IN_A_TRANSACTION);
    if (memberId) untold.andWhere('wish.memberId = :memberId', { memberId });
    const matches = await untold.getRawMany<Match>();
    if (matches.length === 0) return false;
    await this.matches.markTold(matches);
    const offer = await withGame(
      this.offers.createQueryBuilder('offer').where({ id }),
      'game',
    ).getOneOrFail();
    await this.notifier.tell(
      matches.map((match) => match.memberId),
      {
        kind: 'wishlist',
        fromId: offer.ownerId,
        subject: subjectOf(offer),
        message: phrase('{name} offers “{title}”, which is on your wishlist', { title: offer.game.title }),
        path: offerPath(offer),
      },
    );
    return matches.length === MEMBERS_IN_A_TRANSACTION;
  }
}
