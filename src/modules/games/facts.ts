import { type PartialDate, yearOf } from '../../framework/time';
import type { Game } from './entities/game.entity';

export type Facts = Pick<
  Game,
  'developer' | 'publisher' | 'releaseDate' | 'price' | 'currency' | 'body' | 'html' | 'excerpt'
>;

/** What `game` can learn from another account of the same game. Nothing that it knows is replaced, but for a later date. */
export function missingFacts(game: Game, other: Facts): Partial<Game> {
  const { developer, publisher, price, currency, body, html, excerpt } = other;
  return {
    ...(!game.developer && developer && { developer }),
    ...(!game.publisher && publisher && { publisher }),
    ...(!game.body && body && { body, html, excerpt }),
    ...(game.price === null && price !== null && { price, currency }),
    ...(other.releaseDate &&
      isBetterDate(other.releaseDate, game.releaseDate) &&
      withFirstRelease(game, other.releaseDate)),
  };
}

/** The first and last year in which the game is known to have come out. */
export function releaseYearsOf({
  releaseDate,
  lastReleaseYear,
}: Game): [first: number, last: number] | undefined {
  return releaseDate ? [yearOf(releaseDate), lastReleaseYear ?? yearOf(releaseDate)] : undefined;
}

// Earlier, or the same and more precise. `1995` says nothing new beside `1995-03-11`.
function isBetterDate(date: PartialDate, known: PartialDate | null): boolean {
  if (known === null) return true;
  return !known.startsWith(date) && (date < known || date.startsWith(known));
}

function withFirstRelease(game: Game, releaseDate: PartialDate): Partial<Game> {
  return { releaseDate, lastReleaseYear: releaseYearsOf(game)?.[1] ?? null };
}
