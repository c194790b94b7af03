import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { ago, chunked, DAY } from '../../../framework';
import { CollectionEntry } from '../../collections';
import { areFriends } from '../../friends';
import { HomeTown } from '../entities/home-town.entity';
import { Offer } from '../entities/offer.entity';
import { WishlistAlert } from '../entities/wishlist-alert.entity';
import { isWithinReach } from '../nearby/distances';
import { isOfferedTo, offerParameters } from './offer.policy';

/** An offer, and a member who wishes for its game. */
export interface Match {
  offerId: number;
  copyId: number;
  memberId: number;
  /** 0 or 1, which MySQL may give as text. */
  isFriend: number | string;
}

/** A copy that is offered anew is news again after this long. */
const QUIET_DAYS = 30;
const IS_FRIEND = areFriends('wish.memberId', 'offer.ownerId');

/** Who wishes for what a friend or a neighbour offers, and who has been told. */
@Injectable()
export class WishlistMatches {
  constructor(
    @InjectRepository(Offer) private readonly offers: Repository<Offer>,
    @InjectRepository(WishlistAlert) private readonly alerts: Repository<WishlistAlert>,
  ) {}

  /** Its rows are `Match`es. To be narrowed by `offer` or by `wish`. */
  untold(): SelectQueryBuilder<Offer> {
    return this.offers
      .createQueryBuilder('offer')
      .select('offer.id', 'offerId')
      .addSelect('offer.copyId', 'copyId')
      .addSelect('wish.memberId', 'memberId')
      .addSelect(IS_FRIEND, 'isFriend')
      .innerJoin('offer.owner', 'owner')
      .innerJoin(CollectionEntry, 'wish', "wish.gameId = offer.gameId AND wish.status = 'wishlist'")
      .leftJoin(HomeTown, 'town', 'town.memberId = offer.ownerId')
      .leftJoin(HomeTown, 'home', 'home.memberId = wish.memberId')
      .where('wish.memberId <> offer.ownerId')
      .andWhere(`(${isWithinReach('home', 'town')} OR ${IS_FRIEND})`)
      .andWhere(isOfferedTo('wish.memberId'), offerParameters())
      .andWhere(
        'NOT EXISTS (SELECT 1 FROM copy_promises reservation WHERE reservation.copyId = offer.copyId)',
      )
      .andWhere(
        `NOT EXISTS (SELECT 1 FROM wishlist_alerts alert WHERE alert.copyId = offer.copyId
          AND alert.memberId = wish.memberId AND (alert.toldAt >= offer.createdAt OR alert.toldAt > :since))`,
        { since: ago(QUIET_DAYS * DAY) },
      );
  }

  /** Those who were told of one of the member's offers, and may not see it now. */
  outOfSight(ownerId: number): Promise<Pick<Match, 'offerId' | 'memberId'>[]> {
    return this.offers
      .createQueryBuilder('offer')
      .select('offer.id', 'offerId')
      .addSelect('alert.memberId', 'memberId')
      .innerJoin('offer.owner', 'owner')
      .innerJoin(WishlistAlert, 'alert', 'alert.copyId = offer.copyId')
      .where({ ownerId })
      .andWhere(`(${isOfferedTo('alert.memberId')}) IS NOT TRUE`, offerParameters())
      .getRawMany();
  }

  async markTold(matches: Match[]): Promise<void> {
    const told = matches.map(({ memberId, copyId }) => ({ memberId, copyId, toldAt: new Date() }));
    for (const some of chunked(told, 500)) await this.alerts.upsert(some, ['copyId', 'memberId']);
  }
}
