import { Injectable } from '@nestjs/common';
import type { Static } from '@sinclair/typebox';
import { In } from 'typeorm';
import { Database, HttpClient, HttpClientError, MINUTE, Settings } from '../../../framework';
import type { Fetched } from '../../../framework/http-client';
import { parseMoney } from '../../../framework/text';
import { Type } from '../../api';
import { Game, OutsideId } from '../../games';
import { ProviderSettings } from '../providers.settings';
import { below, read } from './answers';
import { type Pace, PacedCalls } from './paced-calls.service';
import { CatalogueProvider, type Listing } from './provider';

// The limit is 200 requests in five minutes, and whoever passes it is shut out for the rest of them.
const PACE: Pace = { service: 'Steam', between: 1600, afterRefusal: 5 * MINUTE, longestWait: 10 * MINUTE };

const PriceOverview = Type.Object({
  currency: Type.String({ pattern: '^[A-Z]{3}$' }),
  final: Type.Integer({ minimum: 0 }),
});

/** An app that is not sold in the country has no `data`. For one that is free, not yet out or withdrawn, it is an empty list. */
const AppDetails = Type.Record(
  Type.String(),
  Type.Object({
    success: Type.Boolean(),
    data: Type.Optional(
      Type.Union([Type.Tuple([]), Type.Object({ price_overview: Type.Optional(PriceOverview) })]),
    ),
  }),
);

const WholeApp = Type.Record(
  Type.String(),
  Type.Object({ data: Type.Optional(Type.Object({ is_free: Type.Boolean() })) }),
);

/** The store's own `appdetails`, which needs no key. */
@Injectable()
export class SteamStore extends CatalogueProvider {
  readonly source = 'steam';
  readonly name = 'Steam';
  readonly batchSize = 100;

  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly http: HttpClient,
    private readonly calls: PacedCalls,
  ) {
    super();
  }

  get isOn(): boolean {
    return this.settings.of(ProviderSettings).usesSteam;
  }

  async lookUp(ids: number[], stopping?: AbortSignal): Promise<Listing[]> {
    // Several apps can be asked for only with this one filter.
    const answer = await this.ask(`appids=${ids.join()}&filters=price_overview`, stopping);
    const listings: Listing[] = [];
    const unpriced: string[] = [];
    for (const [id, { success, data }] of Object.entries(await read(this.name, answer, AppDetails))) {
      if (!success || !data) continue;
      if ('price_overview' in data && data.price_overview) listings.push(listingOf(id, data.price_overview));
      else unpriced.push(id);
    }
    for (const { id, currency } of await this.pricedHere(unpriced))
      if (await this.isFree(id, stopping)) listings.push({ id, price: { amount: 0, currency } });
    return listings;
  }

  /** Whether an app is free takes a request of its own, which is spent only where the catalogue would be wrong. */
  private async pricedHere(ids: string[]): Promise<{ id: string; currency: string }[]> {
    const links = await this.database
      .createQueryBuilder(OutsideId, 'link')
      .innerJoin(Game, 'game', 'game.id = link.gameId AND game.price > 0')
      .select(['link.name AS name', 'game.currency AS currency'])
      .where({ name: In(ids.map((id) => `${this.source}:${id}`)) })
      .getRawMany<{ name: string; currency: string }>();
    return links.map(({ name, currency }) => ({ id: name.slice(this.source.length + 1), currency }));
  }

  private async isFree(id: string, stopping?: AbortSignal): Promise<boolean> {
    const answer = await this.ask(`appids=${id}`, stopping);
    try {
      return (await read(this.name, answer, WholeApp))[id]?.data?.is_free ?? false;
    } catch (error) {
      // One app's broken page must not keep the games after it from their prices, day after day.
      if (error instanceof HttpClientError) return false;
      throw error;
    }
  }

  private ask(query: string, stopping?: AbortSignal): Promise<Fetched> {
    const { steamAddress, steamCountry } = this.settings.of(ProviderSettings);
    const address = below(steamAddress, `api/appdetails?${query}&cc=${steamCountry.toUpperCase()}`);
    return this.calls.make(PACE, () => this.http.fetch(address), stopping);
  }
}

function listingOf(id: string, { currency, final }: Static<typeof PriceOverview>): Listing {
  // Steam counts in hundredths, even of a currency that has none, such as the yen.
  const amount = parseMoney((final / 100).toFixed(2), currency);
  return { id, price: amount === undefined ? undefined : { amount, currency } };
}
