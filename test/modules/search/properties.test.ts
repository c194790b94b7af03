import fc from 'fast-check';
import { GUEST } from '../../../src/framework';
import { excerpted, highlighted } from '../../../src/modules/search/highlight';
import { parseQuery } from '../../../src/modules/search/query';
import { Search } from '../../../src/modules/search/search.service';
import { importGames } from '../../support/games';
import { resultsFor, suggestionsFor } from '../../support/search';
import { useSite } from '../../support/site';

const site = useSite();
const seed = 5;

const SIGNS = [
  '"',
  '-',
  '*',
  ' ',
  ' ',
  ':',
  '+',
  '@',
  '(',
  ')',
  '~',
  '<',
  '%',
  '_',
  '\\',
  "'",
  '?',
  '$1',
  '\0',
  'ﷺ',
  '™',
];
const TERMS = ['title:', 'tag:', 'author:', 'AND', 'NOT', 'NEAR', 'go', 'the', '亡', ':viewerId'];
const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...SIGNS),
    fc.constantFrom(...TERMS),
    fc.string({ unit: 'binary', maxLength: 2 }),
  ),
  maxLength: 20,
  size: 'max',
});

// Each as it is written and as it is compared: short words, stopwords, and words past FULLTEXT's longest token.
const WORDS = [
  ...['a', 'go', 'gold', 'golden', 'the', 'www', 'zz', 'z007a', '7', '亡', '灵', 'の'].map((word) => [
    word,
    word,
  ]),
  ...['a', 'b'].map((end) => ['n'.repeat(90) + end, 'n'.repeat(90) + end]),
  ['Café', 'cafe'],
  ['Ведьмак', 'ведьмак'],
];
const words = (minLength, maxLength) => fc.array(fc.constantFrom(...WORDS), { minLength, maxLength });
const written = (list) => list.map(([shown]) => shown).join(' ');
const compared = (list) => list.map(([, folded]) => folded).join(' ');

const items = fc
  .sample(fc.record({ title: words(1, 2), body: words(0, 12) }), { seed, numRuns: 80 })
  .map(({ title, body }, index) => ({ title: [...title, [`no${index}`, `no${index}`]], body }));

beforeAll(() =>
  importGames(
    site,
    JSON.stringify(items.map(({ title, body }) => ({ title: written(title), description: written(body) }))),
  ),
);

it('finds exactly what reading every item would find', async () => {
  const criterion = fc.record({
    list: words(1, 2),
    isInTitle: fc.constantFrom(false, false, true),
    prefixLength: fc.constantFrom(0, 0, 2, 4),
  });
  const phraseOf = ({ list, prefixLength }) => {
    const [, last] = list.at(-1);
    const isPrefix = prefixLength > 0 && last.length > 1;
    return {
      isPrefix,
      text: isPrefix ? compared([...list.slice(0, -1), [last, last.slice(0, prefixLength)]]) : compared(list),
    };
  };
  const typedOf = (each) =>
    `${each.isInTitle ? 'title:' : ''}"${phraseOf(each).text}"${phraseOf(each).isPrefix ? '*' : ''}`;
  const has = ({ title, body }, each) => {
    const { text, isPrefix } = phraseOf(each);
    return (each.isInTitle ? [title] : [title, body]).some((list) =>
      ` ${compared(list)} `.includes(` ${text}${isPrefix ? '' : ' '}`),
    );
  };
  let fruitful = 0;
  const agrees = async (required, excluded) => {
    const q = [...required.map(typedOf), ...excluded.map((each) => `-${typedOf(each)}`)].join(' ');
    const expected = items.filter(
      (item) => required.every((each) => has(item, each)) && !excluded.some((each) => has(item, each)),
    );
    const { results } = await site.get(Search).find(GUEST, q, { number: 1, size: 100 });
    expect(results.items.map(({ title }) => title).sort()).toEqual(
      expected.map(({ title }) => written(title)).sort(),
    );
    expect(results.total).toBe(expected.length);
    if (expected.length > 0) fruitful++;
  };
  const property = fc.asyncProperty(
    fc.array(criterion, { minLength: 1, maxLength: 3 }),
    fc.array(criterion, { maxLength: 2 }),
    agrees,
  );
  await fc.assert(property, { seed, numRuns: 250 });
  expect(fruitful).toBeGreaterThan(80);
});

it('answers any text without an error', async () => {
  const answers = async (q) => {
    await resultsFor(site.guest, q);
    await suggestionsFor(site.guest, q);
  };
  const longest = [
    'ﷺ'.repeat(200),
    '亡'.repeat(200),
    'a.'.repeat(100),
    Array.from({ length: 40 }, (_, index) => `a-${index}`).join(' '),
    Array.from({ length: 66 }, (_, index) => `-${String.fromCodePoint(0x4e00 + index)}`)
      .join(' ')
      .concat(' a'),
  ];
  await fc.assert(fc.asyncProperty(anyText, answers), {
    seed,
    numRuns: 100,
    examples: longest.map((q) => [q]),
  });
});

it('highlights any text without changing it', () => {
  const textOf = (pieces) => pieces.map(({ text }) => text).join('');
  const keepsText = (q, before, after) => {
    const text = before.repeat(9) + q + after.repeat(9);
    expect(textOf(highlighted(text, parseQuery(q)))).toBe(text);
    const excerpt = textOf(excerpted(text, parseQuery(q)));
    expect(text).toContain(excerpt.replace(/^…|…$/g, ''));
    expect(excerpt.isWellFormed()).toBe(true);
  };
  fc.assert(fc.property(anyText, anyText, anyText, keepsText), { seed, numRuns: 300 });
});

it('highlights a phrase only where no other word stands between its words', () => {
  const marked = (text) =>
    highlighted(text, parseQuery('"old cafe" dont'))
      .filter(({ isMatch }) => isMatch)
      .map((piece) => piece.text);
  expect(marked('An OLD - Café, an old new cafe, a bold cafe.')).toEqual(['OLD - Café']);
  expect(marked("Don't, don’t, (dont) donts")).toEqual(["Don't", 'don’t', 'dont']);
});
