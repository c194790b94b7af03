import { foldedKey } from '../../../framework/text';
import { yearOf } from '../../../framework/time';
import type { Game } from '../entities/game.entity';
import { missingFacts, releaseYearsOf } from '../facts';
import type { GameRow } from './game-row';

export const MAX_YEARS_APART = 3;

/** What a row would add to a game. */
export interface Gain {
  facts: Partial<Game>;
  platforms: string[];
  genres: string[];
  outsideIds: string[];
}

export const isNothing = ({ facts, platforms, genres, outsideIds }: Gain): boolean =>
  Object.keys(facts).length + platforms.length + genres.length + outsideIds.length === 0;

/** A game during an import, with what it has gained and is yet to be stored. */
export class KnownGame {
  readonly unsaved: Gain = { facts: {}, platforms: [], genres: [], outsideIds: [] };
  /** The catalogues and shops in which it has an id. */
  readonly idSources = new Set<string>();
  private readonly platformKeys: Set<string>;
  private readonly genreKeys: Set<string>;

  constructor(
    readonly game: Game,
    terms: { platforms: string[]; genres: string[] } = { platforms: [], genres: [] },
  ) {
    this.platformKeys = new Set(terms.platforms.map(foldedKey));
    this.genreKeys = new Set(terms.genres.map(foldedKey));
  }

  gainFrom(row: GameRow, { mayReprice }: { mayReprice: boolean }): Gain {
    const facts = missingFacts(this.game, row);
    const { price, currency } = row;
    if (mayReprice && price !== null && (price !== this.game.price || currency !== this.game.currency))
      Object.assign(facts, { price, currency });
    const [first = 0, last = Infinity] = releaseYearsOf(this.game) ?? [];
    const year = row.releaseDate ? yearOf(row.releaseDate) : 0;
    if (year > last && year - first <= MAX_YEARS_APART) facts.lastReleaseYear = year;
    return {
      facts,
      platforms: row.platforms.filter((name) => !this.platformKeys.has(foldedKey(name))),
      genres: row.genres.filter((name) => !this.genreKeys.has(foldedKey(name))),
      outsideIds: row.outsideIds,
    };
  }

  take({ facts, platforms, genres, outsideIds }: Gain): void {
    Object.assign(this.game, facts);
    Object.assign(this.unsaved.facts, facts);
    for (const name of platforms) this.platformKeys.add(foldedKey(name));
    for (const name of genres) this.genreKeys.add(foldedKey(name));
    this.unsaved.platforms.push(...platforms);
    this.unsaved.genres.push(...genres);
    this.unsaved.outsideIds.push(...outsideIds);
  }
}
