import { Tagging, Terms } from '../framework';
import type { Site } from '../framework/site';
import { Game, GENRE, PLATFORM, titleColumns } from '../modules/games';
import { addRows, Filler } from './filler';

export async function addManyGames(site: Site, count: number): Promise<void> {
  const filler = new Filler('games');
  const kinds = [await site.get(Terms).all(PLATFORM), await site.get(Terms).all(GENRE)];
  const fieldsOf = (index: number): Partial<Game> => ({
    ...titleColumns(`${filler.name()}: Sample ${index + 1}`),
    ...filler.text(1),
    developer: `Sample Studio ${filler.roll(1, count / 20)}`,
    releaseDate: String(filler.roll(1985, 2025)),
  });
  await addRows(site, Game, count, fieldsOf, (games) =>
    site
      .get(Tagging)
      .add(
        games.flatMap(({ id }) =>
          kinds.map((terms) => ({ item: { type: 'game', id }, term: filler.pick(terms) })),
        ),
      ),
  );
}
