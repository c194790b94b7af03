import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  found,
  Id,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { moneyText } from '../../../framework/text';
import { type Copy, presentCopy, Privacy } from '../../collections';
import { gameLineOf } from '../../games';
import { DealLists } from '../deals/deal-lists.service';
import type { Goods } from '../deals/deal.presenter';
import type { Offer } from '../entities/offer.entity';
import { OfferForm } from '../forms/offer.form';
import { HomeTowns } from '../nearby/home-towns.service';
import { offerPath, ownOffersPath } from '../trading.paths';
import { kindsOf } from './offer.policy';
import { Offers } from './offers.service';

function formValuesOf(offer: Offer | null, siteCurrency: string): Partial<OfferForm> {
  if (!offer) return {};
  const { price, currency, audience, note } = offer;
  // A price that names the site's former currency is refused, where the bare number would be taken for the new one.
  const unit = currency === siteCurrency ? '' : ` ${currency}`;
  return {
    kinds: kindsOf(offer),
    price: price === null ? '' : moneyText(price, currency) + unit,
    audience,
    note,
  };
}

const goodsOf = (copy: Copy): Goods => ({ game: gameLineOf(found(copy.game)), copy: presentCopy(copy) });

@Controller('trading/copies/:id/offer')
@Allow('member')
export class OfferEditorController {
  constructor(
    private readonly offers: Offers,
    private readonly privacy: Privacy,
    private readonly towns: HomeTowns,
    private readonly deals: DealLists,
    private readonly settings: Settings,
  ) {}

  @Get()
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.showForm(viewer, await this.offers.findOwnCopy(viewer, id));
  }

  @Post()
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(OfferForm) form: Submitted<OfferForm>,
  ): Promise<Reply> {
    const copy = await this.offers.findOwnCopy(viewer, id);
    await form.mergeWith(formValuesOf(await this.offers.of(copy), this.settings.site.currency));
    if (!form.valid) return this.showForm(viewer, copy, form);
    return redirect(offerPath(await this.offers.save(viewer, id, form.values))).notice('Offer saved.');
  }

  @Get('delete')
  async askToWithdraw(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const copy = await this.offers.findOwnCopy(viewer, id);
    const requests = this.deals.openFor(viewer, copy.id).andWhere({ state: 'requested' });
    return view('withdraw-offer', { goods: goodsOf(copy), requestCount: await requests.getCount() });
  }

  @Post('delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    await this.offers.withdraw(viewer, id);
    return redirect(ownOffersPath()).notice('Offer withdrawn.');
  }

  private async showForm(viewer: Viewer, copy: Copy, sentBack?: FormState): Promise<Reply> {
    const offer = await this.offers.of(copy);
    return view('edit-offer', {
      form: sentBack ?? formFor(OfferForm, formValuesOf(offer, this.settings.site.currency)),
      goods: goodsOf(copy),
      isOffered: offer !== null,
      visibility: await this.privacy.of(viewer.id),
      hasTown: (await this.towns.of(viewer)) !== null,
    });
  }
}
