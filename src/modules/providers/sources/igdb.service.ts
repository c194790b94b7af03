import { Injectable } from '@nestjs/common';
import { HttpClient, Settings } from '../../../framework';
import type { Fetched } from '../../../framework/http-client';
import { Type } from '../../api';
import { ProviderSettings } from '../providers.settings';
import { below, read } from './answers';
import { FIELDS, IgdbGame, listingOf } from './igdb-game';
import { type Pace, PacedCalls } from './paced-calls.service';
import { CatalogueProvider, type Listing, type Results } from './provider';
import { TwitchSignIn } from './twitch-sign-in.service';

// The limit is four requests a second. A moderator may be waiting for the answer.
const PACE: Pace = { service: 'IGDB', between: 275, afterRefusal: 1000, longestWait: 10_000 };
const RESULTS_ON_A_PAGE = 10;

/** Version 4 of the API of igdb.com, which is queried in the Apicalypse language. */
@Injectable()
export class Igdb extends CatalogueProvider {
  readonly source = 'igdb';
  readonly name = 'IGDB';
  readonly batchSize = 500;

  constructor(
    private readonly settings: Settings,
    private readonly http: HttpClient,
    private readonly calls: PacedCalls,
    private readonly twitch: TwitchSignIn,
  ) {
    super();
  }

  get isOn(): boolean {
    const { usesIgdb, igdbClientId, igdbClientSecret } = this.settings.of(ProviderSettings);
    return usesIgdb && igdbClientId !== '' && igdbClientSecret !== '';
  }

  lookUp(ids: number[], stopping?: AbortSignal): Promise<Listing[]> {
    // Without a limit, IGDB gives ten.
    return this.games(`where id = (${ids.join()}); limit ${this.batchSize};`, stopping);
  }

  override async search(title: string, page: number): Promise<Results> {
    // These would end the string or the statement, and no search needs them.
    const words = title.replace(/["\\;\p{Cc}]/gu, ' ');
    const offset = (page - 1) * RESULTS_ON_A_PAGE;
    const listings = await this.games(`search "${words}"; limit ${RESULTS_ON_A_PAGE + 1}; offset ${offset};`);
    return { listings: listings.slice(0, RESULTS_ON_A_PAGE), hasMore: listings.length > RESULTS_ON_A_PAGE };
  }

  private async games(clauses: string, stopping?: AbortSignal): Promise<Listing[]> {
    const body = `fields ${FIELDS}; ${clauses}`;
    let answer = await this.post(body, stopping);
    if (answer.status === 401) {
      this.twitch.forget();
      answer = await this.post(body, stopping);
    }
    const { igdbImagesAddress } = this.settings.of(ProviderSettings);
    return (await read(this.name, answer, Type.Array(IgdbGame))).map((game) =>
      listingOf(game, igdbImagesAddress),
    );
  }

  private async post(body: string, stopping?: AbortSignal): Promise<Fetched> {
    const { igdbAddress, igdbClientId } = this.settings.of(ProviderSettings);
    const headers = {
      'client-id': igdbClientId,
      authorization: `Bearer ${await this.twitch.token()}`,
      accept: 'application/json',
    };
    const call = (): Promise<Fetched> =>
      this.http.fetch(below(igdbAddress, 'v4/games'), { method: 'POST', headers, body });
    return this.calls.make(PACE, call, stopping);
  }
}
