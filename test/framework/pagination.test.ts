import { Paginator, Tagging, Terms } from '../../src/framework';
import { Dice } from '../../src/framework/art';
import { insertAll } from '../../src/framework/database';
import { Game, PLATFORM, titleColumns } from '../../src/modules/games';
import { Catalogue } from '../../src/modules/games/catalogue.service';
import { useSite } from '../support/site';

const site = useSite();
let platform;

beforeAll(async () => {
  const dice = new Dice('pages');
  const games = Array.from({ length: 330 }, () =>
    Object.assign(new Game(), titleColumns(`Game ${dice.roll(1, 90)}`), {
      releaseDate: dice.pick([null, '1999', '2004-05']),
      price: dice.pick([null, 0, 999]),
    }),
  );
  await insertAll(site.database.getRepository(Game), games);
  [platform] = await site.get(Terms).named(PLATFORM, ['PC']);
  await site
    .get(Tagging)
    .add(games.slice(100).map(({ id }) => ({ item: { type: 'game', id }, term: platform })));
});

it.each([{ sort: 'title' }, { sort: 'newest' }, { sort: 'oldest' }, { sort: 'price' }, { search: 'game' }])(
  'gives each row of a long list once and in order, from whichever end: %j',
  async (selection) => {
    const query = () => site.get(Catalogue).select({ ...selection, terms: [platform] });
    const paged = [];
    for (const number of [1, 2, 3, 4, 5])
      paged.push(...(await site.get(Paginator).page(query(), number, 50)).items);
    expect(paged).toHaveLength(230);
    expect(paged).toEqual(await query().getMany());
  },
);
