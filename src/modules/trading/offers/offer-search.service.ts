import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import type { QueryValues, Viewer } from '../../../framework';
import type { HomeTown } from '../entities/home-town.entity';
import type { Offer } from '../entities/offer.entity';
import { RangeForm } from '../forms/nearby.form';
import { OfferFilter, readQuery } from '../forms/offer.form';
import { HomeTowns } from '../nearby/home-towns.service';
import { OfferLists } from './offer-lists.service';

export interface Found {
  offers: SelectQueryBuilder<Offer>;
  filter: OfferFilter;
  /** The viewer's town, with the radius and the unit that were asked for. */
  home: HomeTown | null;
}

/** Turns the values in an address into a list of offers, for the pages and the API alike. */
@Injectable()
export class OfferSearch {
  constructor(
    private readonly lists: OfferLists,
    private readonly towns: HomeTowns,
  ) {}

  /** Nothing for a member who has given no town. */
  async nearby(viewer: Viewer, query: QueryValues): Promise<(Found & { home: HomeTown }) | undefined> {
    const town = await this.towns.of(viewer);
    if (!town) return undefined;
    const range = await readQuery(RangeForm, {
      radius: query.radius || town.radius,
      unit: query.unit || town.unit,
    });
    const [home, filter] = [{ ...town, ...range }, await readQuery(OfferFilter, query)];
    return { home, filter, offers: this.lists.near(viewer, home, filter) };
  }

  async fromFriends(viewer: Viewer, query: QueryValues): Promise<Found> {
    const filter = await readQuery(OfferFilter, query);
    return { home: await this.towns.of(viewer), filter, offers: this.lists.fromFriends(viewer, filter) };
  }
}
