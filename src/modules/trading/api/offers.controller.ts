import { Delete, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  Id,
  phrase,
  problemsWith,
  type QueryValues,
  Refusal,
  type Reply,
  type Submitted,
  Viewer,
} from '../../../framework';
import { ApiController, apiPath, ApiReplies, Documented, Paging, type Shaped } from '../../api';
import type { HomeTown } from '../entities/home-town.entity';
import type { Offer } from '../entities/offer.entity';
import { offerFingerprint } from '../fingerprints';
import { OfferForm } from '../forms/offer.form';
import { fullNameOf, HomeTowns } from '../nearby/home-towns.service';
import { OfferLists } from '../offers/offer-lists.service';
import { type Found, OfferSearch } from '../offers/offer-search.service';
import { presentOffer } from '../offers/offer.presenter';
import { Offers } from '../offers/offers.service';
import { offerPath } from '../trading.paths';
import { goodsFieldsOf, OfferResource } from '../trading.resources';

const OFFERS = { returns: OfferResource, isPaged: true };
const FILTERS = {
  kind: 'loan, trade or sale.',
  game: 'A game’s id.',
  wishlist: '1 for games on your wishlist.',
};

@ApiController()
@Allow('member')
export class OffersApiController {
  constructor(
    private readonly lists: OfferLists,
    private readonly search: OfferSearch,
    private readonly offers: Offers,
    private readonly towns: HomeTowns,
    private readonly replies: ApiReplies,
  ) {}

  @Get('offers/nearby')
  @Documented({
    summary: 'List the offers around your town, the nearest first.',
    ...OFFERS,
    query: { ...FILTERS, radius: 'From 1 to 500.', unit: 'km or mi.' },
  })
  async nearby(
    @Viewer() viewer: Viewer,
    @Query() query: QueryValues,
    @Paging() paging: Paging,
  ): Promise<Reply> {
    const found = await this.search.nearby(viewer, query);
    if (!found) throw new Refusal(phrase('Give your town in your account first.'), { status: 409 });
    return this.list(found, paging);
  }

  @Get('offers/friends')
  @Documented({ summary: 'List your friends’ offers.', ...OFFERS, query: FILTERS })
  async friends(
    @Viewer() viewer: Viewer,
    @Query() query: QueryValues,
    @Paging() paging: Paging,
  ): Promise<Reply> {
    return this.list(await this.search.fromFriends(viewer, query), paging);
  }

  @Get('offers/mine')
  @Documented({ summary: 'List your own offers.', ...OFFERS })
  mine(@Viewer() viewer: Viewer, @Paging() paging: Paging): Promise<Reply> {
    return this.list({ offers: this.lists.madeBy(viewer), home: null }, paging);
  }

  @Get('offers/:id')
  @Documented({ summary: 'Get an offer.', returns: OfferResource })
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.replies.one(this.present(await this.lists.find(viewer, id), await this.towns.of(viewer)));
  }

  @Post('copies/:id/offer')
  @Documented({
    summary: 'Offer a copy of yours, or replace its offer.',
    returns: OfferResource,
    takes: OfferForm,
  })
  async create(
    @Viewer() viewer: Viewer,
    @Id() copyId: number,
    @Form(OfferForm) form: Submitted<OfferForm>,
  ): Promise<Reply> {
    if (!form.valid) return problemsWith(form);
    const { id } = await this.offers.save(viewer, copyId, form.values);
    return this.replies.created(
      this.present(await this.lists.find(viewer, id), null),
      apiPath(`offers/${id}`),
    );
  }

  @Delete('copies/:id/offer')
  @Documented({ summary: 'Withdraw the offer of a copy.' })
  async destroy(@Viewer() viewer: Viewer, @Id() copyId: number): Promise<Reply> {
    await this.offers.withdraw(viewer, copyId);
    return this.replies.nothing();
  }

  private list({ offers, home }: Omit<Found, 'filter'>, paging: Paging): Promise<Reply> {
    return this.replies.page(offers, paging, (rows) => rows.map((offer) => this.present(offer, home)));
  }

  private present(offer: Offer, home: HomeTown | null): Shaped<typeof OfferResource> {
    const shown = presentOffer(offer, home);
    const { id, owner, kinds, price, currency, audience, note, isPromised, createdAt, town, distance } =
      shown;
    return {
      id,
      owner,
      kinds,
      price,
      currency,
      audience,
      note,
      isPromised,
      createdAt,
      ...goodsFieldsOf(shown),
      url: this.replies.urlOf(offerPath(offer)),
      fingerprint: offerFingerprint(offer),
      town: town ? fullNameOf(town) : null,
      distance: distance?.amount ?? null,
      unit: distance?.unit ?? null,
    };
  }
}
