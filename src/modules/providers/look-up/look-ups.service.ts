import { Injectable } from '@nestjs/common';
import {
  Database,
  HttpClient,
  HttpClientError,
  type Phrase,
  phrase,
  Refusal,
  type Viewer,
} from '../../../framework';
import { Audit } from '../../auth';
import { type Game, GameContent, GameDetails, GameForm, gamePath, Games, OutsideId } from '../../games';
import { Covers, Images } from '../../media';
import type { ChoiceForm } from '../forms/choice.form';
import { type CatalogueProvider, type Listing, numberIn } from '../sources/provider';
import { NamesakesFound, namesakesOf } from './namesakes';

export interface Adopted {
  game: Game;
  /** The facts are saved even so. */
  whyNoCover?: Phrase;
}

/** A moderator says which of a provider's games is meant, so nothing is matched by a guess. */
@Injectable()
export class LookUps {
  constructor(
    private readonly database: Database,
    private readonly http: HttpClient,
    private readonly audit: Audit,
    private readonly games: Games,
    private readonly content: GameContent,
    private readonly details: GameDetails,
    private readonly images: Images,
    private readonly covers: Covers,
  ) {}

  /** Fills in what `known` lacks. Without it, a game is added. */
  async adopt(
    curator: Viewer,
    provider: CatalogueProvider,
    choice: ChoiceForm,
    known?: Game,
  ): Promise<Adopted> {
    const listing = await this.fetch(provider, choice.listing);
    const name = `${provider.source}:${listing.id}`;
    const title = known?.title ?? listing.title;
    if (!title) throw new Refusal(phrase('That game has no title that the catalogue can take.'));
    const linked = known
      ? (await this.games.outsideIdsOf(known)).filter((each) => each.startsWith(`${provider.source}:`))
      : [];
    if (linked.length > 0 && !linked.includes(name))
      throw new Refusal(
        phrase('This game has the id {name}. If that is wrong, edit the game and remove it first.', {
          name: linked.join(', '),
        }),
      );
    const what = phrase('looked up the game “{title}” on {provider}', { title, provider: provider.name });
    const game = await this.audit.record(curator, { what, path: known && gamePath(known) }, async () => {
      const outsideIds = [name, ...(listing.outsideIds ?? [])];
      await this.requireUnclaimed(known ? [name] : outsideIds, known);
      const namesakes =
        known || choice.isAnother ? [] : await namesakesOf(this.content, provider.source, listing);
      if (namesakes.length > 0) throw new NamesakesFound(namesakes);
      const target = known ?? (await this.games.add(Object.assign(new GameForm(), { title }), curator));
      await this.details.fillIn(new Map([[target.id, { ...listing, outsideIds }]]));
      // Another moderator may have chosen the same one at the same moment.
      await this.requireUnclaimed([name], target);
      return target;
    });
    if (game.cover || !listing.coverUrl) return { game };
    return { game, whyNoCover: await this.takeCover(curator, game, listing.coverUrl) };
  }

  private async fetch(provider: CatalogueProvider, id: string): Promise<Listing> {
    const number = numberIn(id);
    const listings = await (number ? provider.lookUp([number]) : Promise.resolve([])).catch(
      (error: unknown) => {
        throw error instanceof HttpClientError ? new Refusal(error.why) : error;
      },
    );
    const listing = listings.find((each) => each.id === id);
    if (!listing) throw new Refusal(phrase('{provider} has no such game.', { provider: provider.name }));
    return listing;
  }

  private async requireUnclaimed(names: string[], by?: Game): Promise<void> {
    const links = await this.database.getRepository(OutsideId).findBy(names.map((name) => ({ name })));
    const taken = links.find(({ gameId }) => gameId !== by?.id);
    const other = taken && (await this.content.all().whereInIds(taken.gameId).getOne());
    if (other)
      throw new Refusal(
        phrase('The catalogue has that game already, as “{title}”.', { title: other.title }),
        { status: 409 },
      );
  }

  private async takeCover(curator: Viewer, game: Game, url: string): Promise<Phrase | undefined> {
    try {
      const answer = await this.http.fetch(url, { megabytes: 10 });
      if (!answer.isOk) return phrase('Its server answered with status {status}.', { status: answer.status });
      const file = { name: game.title, content: answer.body };
      const image = await this.images.add(curator, file, { alt: '', caption: '' });
      await this.covers.choose(curator, this.content.contentOf(game), image);
      return undefined;
    } catch (error) {
      if (error instanceof HttpClientError) return error.why;
      if (error instanceof Refusal) return error.reason;
      throw error;
    }
  }
}
