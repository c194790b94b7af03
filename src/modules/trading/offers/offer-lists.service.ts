import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { found, type Viewer } from '../../../framework';
import { withByline } from '../../auth';
import { friendIdsOf } from '../../friends';
import { withGame } from '../../games';
import type { Position } from '../../places';
import { CopyReservation } from '../entities/copy-reservation.entity';
import { HomeTown } from '../entities/home-town.entity';
import { Offer } from '../entities/offer.entity';
import { OfferFilter } from '../forms/offer.form';
import { type Range, reachOf, squaredChord } from '../nearby/distances';
import { isOfferedTo, offerParameters } from './offer.policy';

type Offers = SelectQueryBuilder<Offer>;

const HAS_KIND = {
  loan: 'offer.isForLoan = TRUE',
  trade: 'offer.isForTrade = TRUE',
  sale: 'offer.price IS NOT NULL',
};

const IS_WISHED = `EXISTS (SELECT 1 FROM collection_entries wish
  WHERE wish.memberId = :viewerId AND wish.gameId = offer.gameId AND wish.status = 'wishlist')`;

/** Every query for offers starts from `visibleTo`. */
@Injectable()
export class OfferLists {
  constructor(@InjectRepository(Offer) private readonly offers: Repository<Offer>) {}

  visibleTo(viewer: Viewer): Offers {
    const query = withGame(withByline(this.offers.createQueryBuilder('offer'), 'owner'), 'game');
    return query
      .innerJoinAndSelect('offer.copy', 'copy')
      .leftJoinAndMapOne('offer.town', HomeTown, 'town', 'town.memberId = offer.ownerId')
      .leftJoinAndMapOne(
        'offer.reservation',
        CopyReservation,
        'reservation',
        'reservation.copyId = offer.copyId',
      )
      .where(`(offer.ownerId = :viewerId OR (${isOfferedTo(':viewerId')}))`, {
        ...offerParameters(),
        viewerId: viewer.id,
      })
      .andWhere('game.mergedIntoId IS NULL');
  }

  async find(viewer: Viewer, id: number): Promise<Offer> {
    return found(await this.visibleTo(viewer).andWhereInIds(id).getOne());
  }

  ofCopies(viewer: Viewer, copyIds: number[]): Promise<Offer[]> {
    return this.visibleTo(viewer).andWhere('offer.copyId IN (:...copyIds)', { copyIds }).getMany();
  }

  madeBy(viewer: Viewer): Offers {
    return this.visibleTo(viewer).andWhere('offer.ownerId = :viewerId').orderBy('offer.id', 'DESC');
  }

  /** What the viewer could ask for now. */
  openTo(viewer: Viewer, { kind, game, wishlist } = new OfferFilter()): Offers {
    const query = this.visibleTo(viewer).andWhere(
      'offer.ownerId <> :viewerId AND reservation.copyId IS NULL',
    );
    if (kind) query.andWhere(HAS_KIND[kind]);
    if (game) query.andWhere('offer.gameId = :game', { game });
    return wishlist ? query.andWhere(IS_WISHED) : query;
  }

  fromFriends(viewer: Viewer, filter: OfferFilter): Offers {
    return this.openTo(viewer, filter)
      .andWhere(`offer.ownerId IN ${friendIdsOf(':viewerId')}`)
      .orderBy('offer.id', 'DESC');
  }

  /** The nearest first. The cube around the circle is there for the index. */
  near(viewer: Viewer, home: Position & Range, filter: OfferFilter): Offers {
    const { x, y, z } = home;
    const chord = squaredChord('town.', ':');
    const inCube = ['x', 'y', 'z'].map(
      (axis) => `town.${axis} BETWEEN :${axis} - :reach AND :${axis} + :reach`,
    );
    return this.openTo(viewer, filter)
      .andWhere(`${inCube.join(' AND ')} AND ${chord} <= :reach * :reach`, { x, y, z, reach: reachOf(home) })
      .orderBy(chord)
      .addOrderBy('offer.id', 'DESC');
  }
}
