import { highlighted } from '../../../src/modules/search/highlight';
import { parseQuery } from '../../../src/modules/search/query';
import { documentOf } from '../../../src/modules/search/tokens';
import { importGames } from '../../support/games';
import { resultsFor, searchAt, suggestionsFor } from '../../support/search';
import { useSite } from '../../support/site';

const site = useSite();
const sorted = async (q) => (await resultsFor(site.guest, q)).sort();

const GAMES = {
  'F.E.A.R.': '',
  'Fear Effect': '',
  'Spider-Man': '',
  'Spiderman 2': '',
  'Spider Man Junior': '',
  'Man or Spider': '',
  Comics: 'All about the amazing Spider‑Man’s first year.',
  Cartoons: 'We saw the amazing X-Men return, in version 1.5.',
  'كِتَاب الأَلْعَاب': '',
  'كتـــاب قديم': '',
  שָׁלוֹם: '',
  मूल: '',
};
const SPIDER_MEN = ['Comics', 'Spider-Man', 'Spiderman 2'];

beforeAll(() =>
  importGames(
    site,
    JSON.stringify(Object.entries(GAMES).map(([title, description]) => ({ title, description }))),
  ),
);

it.each([
  ['FEAR', ['F.E.A.R.', 'Fear Effect']],
  ['F.E.A.R.', ['F.E.A.R.', 'Fear Effect']],
  ['spiderman', SPIDER_MEN],
  ['spider-man', ['Comics', 'Spider Man Junior', 'Spider-Man', 'Spiderman 2']],
  ['title:spider-ma* 2', ['Spiderman 2']],
  ['"spider-man 2"', ['Spiderman 2']],
  ['"amazing xmen return"', ['Cartoons']],
  ['"amazing return"', []],
  ['spider* -spiderman', ['Man or Spider', 'Spider Man Junior']],
  ['title:spider* -spider-man', ['Man or Spider']],
  ['spider-man spider man', ['Comics', 'Spider Man Junior', 'Spider-Man']],
  ['spider-man spiderman', SPIDER_MEN],
  ['f.e.a.r. ef-fect', ['Fear Effect']],
  ['15', []],
  ['كتاب', ['كتـــاب قديم', 'كِتَاب الأَلْعَاب']],
  ['كِتَابٌ قَدِيم', ['كتـــاب قديم']],
  ['الالعاب', ['كِتَاب الأَلْعَاب']],
  ['שלום', ['שָׁלוֹם']],
  ['मल', []],
])('%s finds %j', async (q, titles) => {
  expect(await sorted(q)).toEqual(titles.toSorted());
});

it('puts a title first, and suggests it, however its words are joined', async () => {
  expect((await resultsFor(site.guest, 'fear'))[0]).toBe('F.E.A.R.');
  expect((await resultsFor(site.guest, 'spiderman'))[0]).toBe('Spider-Man');
  expect(await suggestionsFor(site.guest, 'spiderm')).toEqual(['Spider-Man', 'Spiderman 2']);
});

it.each([
  ['fear', ['F.E.A.R', 'Fear']],
  ['f.e.a.r.', ['F.E.A.R', 'Fear']],
  ['"amazing xmen"', ['amazing X-Men']],
  ['men', ['Men']],
  ['שלום', ['שָׁלוֹם']],
])('highlights %s as it is written in the result', async (q, marks) => {
  expect((await site.guest.visit(searchAt(q))).texts('.results mark')).toEqual(marks);
});

// Normalising is the one step whose time grows with the square of a run of marks.
it.each([
  ['Latin', 'a', '\u0316\u0301'],
  ['Arabic', 'ب', '\u0651\u064e'],
  ['parted', 'ж', '\u0301\u00ad\u0316\u200b'],
])('never normalises a long run of %s marks', (_, letter, marks) => {
  const text = `one ${letter}${marks.repeat(5000)} two`;
  const normalize = jest.spyOn(String.prototype, 'normalize');
  try {
    expect(documentOf({ title: '', tags: [], others: [text] })).toContain('two');
    expect(highlighted(text, parseQuery('two')).at(-1)).toEqual({ text: 'two', isMatch: true });
    expect(normalize.mock.contexts.filter((each) => /\p{M}{100}/u.test(each))).toHaveLength(0);
  } finally {
    normalize.mockRestore();
  }
});
