import { Engine } from '../../../src/modules/search/engines/engine';
import { Matches } from '../../../src/modules/search/matches.service';
import { apiFor } from '../../support/api';
import { importGames } from '../../support/games';
import { resultsFor, suggestionsFor } from '../../support/search';
import { useSite } from '../../support/site';

const site = useSite();
const OLDEST = { title: 'Gnome', description: 'A garden gnome.' };
const GAMES = Array.from({ length: 550 }, (_, index) => ({
  title: `${index % 10 ? 'Hat' : 'Gnome gnome'} ${index}`,
  description: index === 7 ? 'A gnome garden.' : 'A garden gnome.',
}));

// The short cuts of a very large index, brought within reach of this one.
beforeAll(async () => {
  await importGames(site, JSON.stringify([OLDEST, ...GAMES]));
  Object.assign(site.get(Matches), { mostTitlesSorted: 20 });
  Object.assign(site.get(Engine), { smallIndex: 0, latest: 250 });
});

async function allTitlesFor(q) {
  const [api, titles] = [await apiFor(site), []];
  for (let page = 1, isMore = true; isMore; page++) {
    const { json } = await api.get(`/search?${new URLSearchParams({ q, perPage: 100, page })}`);
    titles.push(...json.items.map(({ title }) => title));
    isMore = json.next !== null;
  }
  return titles.sort();
}

it('puts the exact title first, though too many titles have the word to sort them all', async () => {
  expect((await resultsFor(site.guest, 'gnome'))[0]).toBe('Gnome');
  expect((await suggestionsFor(site.guest, 'gnome'))[0]).toBe('Gnome');
});

it.each([
  ['gnome', () => true],
  ['gard* gnome', () => true],
  ['"garden gnome"', ({ title }) => title !== 'Hat 7'],
  ['"gnome garden"', ({ title }) => title === 'Hat 7'],
  ['gnome -hat', ({ title }) => !title.startsWith('Hat')],
])('reaches each match of %s once', async (q, isMatch) => {
  const titles = [OLDEST, ...GAMES].filter(isMatch).map(({ title }) => title);
  expect(await allTitlesFor(q)).toEqual(titles.sort());
});

it('gives the newest first where very many have the word', async () => {
  expect((await resultsFor(site.guest, 'garden')).slice(0, 2)).toEqual(['Hat 549', 'Hat 548']);
});
