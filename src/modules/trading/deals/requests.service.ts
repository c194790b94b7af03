import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { permit, phrase, Refusal, refuse, type Viewer } from '../../../framework';
import { Copies, type Copy } from '../../collections';
import { Pairs } from '../../friends';
import { withGame } from '../../games';
import { Deal } from '../entities/deal.entity';
import type { Offer } from '../entities/offer.entity';
import { offerFingerprint, requireSeen } from '../fingerprints';
import type { RequestForm } from '../forms/deal.form';
import { OfferLists } from '../offers/offer-lists.service';
import { kindsOf } from '../offers/offer.policy';
import { DealLists } from './deal-lists.service';
import { Threads } from './threads.service';

const OFFER_CHANGED = phrase(
  'The offer has changed since you opened it. Check it, then send your request again.',
);

/** Starts deals. Any number of members may ask for a copy, and its owner chooses among them. */
@Injectable()
export class Requests {
  constructor(
    private readonly pairs: Pairs,
    private readonly offers: OfferLists,
    private readonly lists: DealLists,
    private readonly threads: Threads,
    private readonly copies: Copies,
    @InjectRepository(Deal) private readonly deals: Repository<Deal>,
  ) {}

  /** What the viewer could give in a trade: physical copies first, then by title. */
  swappableBy(viewer: Viewer): SelectQueryBuilder<Copy> {
    return withGame(this.copies.visibleTo(viewer), 'game')
      .andWhere('copy.ownerId = :ownerId AND copy.gameId IS NOT NULL', { ownerId: viewer.id })
      .andWhere('NOT EXISTS (SELECT 1 FROM copy_promises reservation WHERE reservation.copyId = copy.id)')
      .orderBy({ 'copy.format': 'DESC', 'game.sortKey': 'ASC', 'copy.id': 'ASC' });
  }

  make(requester: Viewer, shown: Offer, form: RequestForm): Promise<Deal> {
    const { kind, swapCopyId, body } = form;
    permit(shown.ownerId !== requester.id);
    return this.pairs.holding({ id: shown.ownerId }, requester, async () => {
      const offer = await this.offers.find(requester, shown.id);
      await this.requireFree(requester, offer);
      requireSeen(form, offerFingerprint(offer), OFFER_CHANGED);
      if (!kindsOf(offer).includes(kind)) refuse('kind', phrase('It is not offered in that way.'));
      const swap = kind === 'trade' ? await this.swapOf(requester, swapCopyId) : undefined;
      const { copyId, gameId, ownerId, currency } = offer;
      const { id } = await this.deals.save(
        this.deals.create({
          kind,
          copyId,
          gameId,
          ownerId,
          currency,
          requesterId: requester.id,
          price: kind === 'sale' ? offer.price : null,
          swapCopyId: swap?.id,
          swapGameId: swap?.gameId,
        }),
      );
      const deal = await this.lists.find(requester, id);
      await this.threads.record(requester, deal, 'request', body);
      return deal;
    });
  }

  private async requireFree(requester: Viewer, offer: Offer): Promise<void> {
    if (await this.lists.openFor(requester, offer.copyId).getExists())
      throw new Refusal(phrase('You have asked for this copy already.'), { status: 409 });
    if (offer.reservation)
      throw new Refusal(phrase('This copy is promised to someone else.'), { status: 409 });
  }

  private async swapOf(requester: Viewer, id: number): Promise<Copy> {
    const copy = await this.swappableBy(requester).andWhere('copy.id = :id', { id }).getOne();
    return copy ?? refuse('swapCopyId', phrase('Choose a copy of yours that is not promised to anyone.'));
  }
}
