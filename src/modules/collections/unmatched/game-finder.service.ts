import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { Database, groupBy } from '../../../framework';
import { foldedKey } from '../../../framework/text';
import { yearOf } from '../../../framework/time';
import { Game, OutsideId, sourceOf, yearsApart } from '../../games';
import type { GameName } from '../import/collection-row';

/** A merged game stays as a signpost to the one that it joined. */
const idNow = ({ id, mergedIntoId }: Game): number => mergedIntoId ?? id;

/** Says which game of the catalogue a name means, and says nothing unless it is certain. */
@Injectable()
export class GameFinder {
  constructor(private readonly database: Database) {}

  async find(names: GameName[]): Promise<(number | undefined)[]> {
    const namesakes = await this.database
      .getRepository(Game)
      .findBy({ titleKey: In(names.map(({ title }) => foldedKey(title))) });
    const outsideIds = await this.database
      .getRepository(OutsideId)
      .findBy([
        { name: In(names.flatMap(({ outsideId }) => outsideId ?? [])) },
        { gameId: In(namesakes.map(idNow)) },
      ]);
    const identified = new Map<string | null, number>(outsideIds.map(({ name, gameId }) => [name, gameId]));
    const idsOf = groupBy(outsideIds, ({ gameId }) => gameId);
    const titled = groupBy(namesakes, ({ titleKey }) => titleKey);

    return names.map(({ title, releaseDate, outsideId }) => {
      // Steam's Doom is not the catalogue's Doom if that has another Steam id.
      const isAnother = (game: Game): boolean =>
        outsideId !== null &&
        (idsOf.get(idNow(game)) ?? []).some(({ name }) => sourceOf(name) === sourceOf(outsideId));
      const candidates = (titled.get(foldedKey(title)) ?? []).filter((game) => !isAnother(game));
      return (
        identified.get(outsideId) ??
        theOnly(releaseDate ? around(candidates, yearOf(releaseDate)) : candidates)
      );
    });
  }

  /** What each id is now, for those that the catalogue has. */
  async follow(ids: number[]): Promise<Map<number | undefined, number>> {
    const games = await this.database.getRepository(Game).findBy({ id: In(ids) });
    return new Map(games.map((game) => [game.id, idNow(game)]));
  }
}

/** The games of that very year, or else the ones that it could be a port of. */
function around(games: Game[], year: number): Game[] {
  const exact = games.filter((game) => yearsApart(game, year) === 0);
  return exact.length > 0 ? exact : games.filter((game) => yearsApart(game, year) < Infinity);
}

function theOnly(games: Game[]): number | undefined {
  const [id, other] = new Set(games.map(idNow));
  return other ? undefined : id;
}
