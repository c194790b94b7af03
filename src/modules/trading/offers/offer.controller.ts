import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { todayIn } from '../../../framework/time';
import { Posting } from '../../auth';
import type { Copy } from '../../collections';
import { Notifier } from '../../notifications';
import { DealLists } from '../deals/deal-lists.service';
import { WISH_LABELS } from '../deals/deal.labels';
import { presentDeal } from '../deals/deal.presenter';
import { Requests } from '../deals/requests.service';
import type { Offer } from '../entities/offer.entity';
import { fingerprintFor, offerFingerprint } from '../fingerprints';
import { RequestForm } from '../forms/deal.form';
import { HomeTowns } from '../nearby/home-towns.service';
import { dealPath, offerPath } from '../trading.paths';
import { OfferLists } from './offer-lists.service';
import { kindsOf } from './offer.policy';
import { presentOffer } from './offer.presenter';

const MOST_TO_CHOOSE_FROM = 1000;
const MOST_REQUESTS_SHOWN = 100;

const optionFor = ({ id, game, platform }: Copy): object => ({
  value: id,
  label: [game?.title, platform].filter(Boolean).join(' · '),
});

/** An offer's page, where another member asks for the copy. */
@Controller('trading/offers/:id')
@Allow('member')
export class OfferController {
  constructor(
    private readonly offers: OfferLists,
    private readonly deals: DealLists,
    private readonly requests: Requests,
    private readonly towns: HomeTowns,
    private readonly settings: Settings,
    private readonly notifier: Notifier,
  ) {}

  @Get()
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const offer = await this.offers.find(viewer, id);
    await this.notifier.markSeen(viewer, offerPath(offer));
    return this.showOffer(viewer, offer);
  }

  @Post()
  @Posting()
  async request(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(RequestForm) form: Submitted<RequestForm>,
  ): Promise<Reply> {
    const offer = await this.offers.find(viewer, id);
    if (!form.valid) return this.showOffer(viewer, offer, form);
    const deal = await this.requests.make(viewer, offer, form.values);
    return redirect(dealPath(deal)).notice('Request sent.');
  }

  private async showOffer(viewer: Viewer, offer: Offer, sentBack?: FormState<RequestForm>): Promise<Reply> {
    const isOwn = offer.ownerId === viewer.id;
    const deals = await this.deals.openFor(viewer, offer.copyId).limit(MOST_REQUESTS_SHOWN).getMany();
    const canAsk = !isOwn && !offer.reservation && deals.length === 0;
    const form = sentBack ?? (canAsk ? formFor(RequestForm, { kind: kindsOf(offer)[0] }) : undefined);
    const swaps =
      form && offer.isForTrade
        ? await this.requests.swappableBy(viewer).limit(MOST_TO_CHOOSE_FROM).getMany()
        : [];
    const today = todayIn(this.settings.timeZoneFor(viewer));
    return view('offer', {
      offer: presentOffer(offer, await this.towns.of(viewer)),
      isOwn,
      deals: deals.map((deal) => presentDeal(viewer, deal, today)),
      form,
      fingerprint: fingerprintFor(form, offerFingerprint(offer)),
      kinds: kindsOf(offer).map((kind) => ({ kind, label: WISH_LABELS[kind] })),
      swaps: swaps.map(optionFor),
      hasMoreSwaps: swaps.length === MOST_TO_CHOOSE_FROM,
    });
  }
}
