import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { found, permit, phrase, Refusal, refuse, Settings, type Viewer } from '../../../framework';
import { CollectionEntries, Copies, type Copy } from '../../collections';
import { withGame } from '../../games';
import { Lapses } from '../deals/lapses.service';
import { Offer } from '../entities/offer.entity';
import { type OfferForm, priceIn } from '../forms/offer.form';
import { MAX_OFFERS } from './offer.policy';
import { WishlistAlerts } from './wishlist-alerts.service';

/** Makes, changes and withdraws offers. */
@Injectable()
export class Offers {
  constructor(
    private readonly settings: Settings,
    private readonly copies: Copies,
    private readonly collection: CollectionEntries,
    private readonly lapses: Lapses,
    private readonly alerts: WishlistAlerts,
    @InjectRepository(Offer) private readonly offers: Repository<Offer>,
  ) {}

  /** With its game. A title that the catalogue does not know cannot be offered. */
  async findOwnCopy(viewer: Viewer, id: number): Promise<Copy> {
    const query = withGame(this.copies.visibleTo(viewer), 'game').andWhere('copy.gameId IS NOT NULL');
    const copy = found(await query.andWhereInIds(id).getOne());
    permit(copy.ownerId === viewer.id);
    return copy;
  }

  of({ id }: Pick<Copy, 'id'>): Promise<Offer | null> {
    return this.offers.findOneBy({ copyId: id });
  }

  /** Offers the copy, or changes its offer. Requests that were made before keep their terms. */
  save(owner: Viewer, copyId: number, form: OfferForm): Promise<Offer> {
    const terms = this.termsOf(form);
    return this.collection.changing(owner.id, async () => {
      const copy = await this.findOwnCopy(owner, copyId);
      const offer = (await this.of(copy)) ?? (await this.blankFor(copy));
      await this.offers.save(Object.assign(offer, terms));
      if (offer.audience === 'friends') await this.alerts.retractOutOfSight(owner.id);
      await this.alerts.queueFor(owner.id, offer.id);
      return offer;
    });
  }

  /** Open requests lapse. A deal that was accepted goes on. */
  withdraw(owner: Viewer, copyId: number): Promise<void> {
    return this.collection.changing(owner.id, async () => {
      const offer = await this.of(await this.findOwnCopy(owner, copyId));
      if (!offer) return;
      await this.lapses.end({ copyId, state: 'requested' });
      await this.alerts.retract([offer]);
      await this.offers.delete(offer.id);
    });
  }

  private async blankFor({ id, ownerId, gameId }: Copy): Promise<Offer> {
    if ((await this.offers.countBy({ ownerId })) >= MAX_OFFERS)
      throw new Refusal(
        phrase('You can have {max} offers at a time. Withdraw one first.', { max: MAX_OFFERS }),
      );
    return this.offers.create({ copyId: id, ownerId, gameId: found(gameId) });
  }

  private termsOf({ kinds, price: typed, audience, note }: OfferForm): Partial<Offer> {
    const { currency } = this.settings.site;
    const price = kinds.includes('sale') ? priceIn(typed, currency) : null;
    if (price === undefined)
      refuse('price', phrase('Enter a price in {currency}, such as 15.', { currency }));
    if (price === null && typed)
      refuse('price', phrase('To sell it, tick “For sale” too. Otherwise leave the price empty.'));
    return {
      isForLoan: kinds.includes('loan'),
      isForTrade: kinds.includes('trade'),
      price,
      currency,
      audience,
      note,
    };
  }
}
