import { phrase, Refusal } from '../../../framework';
import { yearOf } from '../../../framework/time';
import { type Game, type GameContent, sortKeyOf, yearsApart } from '../../games';
import type { Listing } from '../sources/provider';

/** The moderator has to say whether the listing is one of these games, or another. */
export class NamesakesFound extends Refusal {
  constructor(readonly games: Game[]) {
    super(phrase('The catalogue may have this game already. Nothing has been added.'), { status: 409 });
  }
}

/** The games that the listing could be: alike in title, near in time, and without an id from its source. */
export async function namesakesOf(content: GameContent, source: string, listing: Listing): Promise<Game[]> {
  const { title = '', releaseDate } = listing;
  const games = await content
    .visibleTo()
    .andWhere({ sortKey: sortKeyOf(title) })
    .andWhere('NOT EXISTS (SELECT 1 FROM game_outside_ids WHERE gameId = game.id AND name LIKE :source)', {
      source: `${source}:%`,
    })
    .orderBy('game.id')
    .getMany();
  return games.filter((game) => !releaseDate || yearsApart(game, yearOf(releaseDate)) < Infinity);
}
