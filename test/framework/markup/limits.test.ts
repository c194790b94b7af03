import { load } from 'cheerio';
import fc from 'fast-check';
import { fold, Markup, Refusal } from '../../../src/framework';
import { useSite } from '../../support/site';

const site = useSite();
const render = (source) => site.get(Markup).render(source);

const SPARSE_TABLE = `${'|a'.repeat(250)}|\n${'|-'.repeat(250)}|\n${'a\n'.repeat(250)}\n`;
const nestedList = (depth) =>
  Array.from({ length: depth }, (_, level) => `${'  '.repeat(level)}- a\n`).join('');

it('refuses tables of mostly missing cells, in the preview too, and names the limit', async () => {
  await expect(render(SPARSE_TABLE.repeat(6))).rejects.toThrow('at most 10,030 lines, table cells');
  const member = await site.signIn();
  const answer = await member.post('/editor/preview', { body: SPARSE_TABLE.repeat(33) });
  expect(answer.status).toBe(422);
  expect(answer.body).toContain('at most 20,000 lines, table cells');
});

it('takes a long honest table', async () => {
  const { html } = await render(`|a|b|c|d|e|\n|-|-|-|-|-|\n${'|Doom|1993|PC|id|9|\n'.repeat(2000)}`);
  expect(html.split('<td>')).toHaveLength(10_001);
});

it('refuses a list that is nested too deeply to be shown whole', async () => {
  expect((await render(`${nestedList(40)}\nThe end`)).html).toContain('The end');
  await expect(render(`${nestedList(51)}\nThe end`)).rejects.toThrow('nested at most 40 deep');
});

it('highlights 20,000 characters of a text, and shows the rest of its code plain', async () => {
  const code = `/* ${'a '.repeat(3500)}*/\n`;
  const $ = load((await render(`\`\`\`csharp\n${code}\`\`\`\n`.repeat(10))).html);
  expect(
    $('pre')
      .toArray()
      .map((block) => $(block).text()),
  ).toEqual(Array(10).fill(code));
  expect($('pre:has(span)').length).toBeLessThanOrEqual(2);
});

it('folds no more than 30 marks on one letter', () => {
  expect(fold(`あ${'\u0301\u0316'.repeat(50_000)}`)).toHaveLength(31);
});

it('gives HTML in proportion to any text, with its end, or else refuses it', async () => {
  const pieces = [
    '|a',
    '|-',
    '|',
    '||',
    '\n',
    '\n\n',
    '> ',
    '- ',
    '  ',
    '*',
    '**a',
    '[',
    '](',
    ')',
    '![',
    '[a]',
    '[[a]]',
    '<b>',
    '<h1>',
    '# a',
    '@a',
    '&',
    '\\',
    'http://a.b/',
    '\u0301',
    `\n\n[a]: /${'x'.repeat(300)}\n\n`,
    SPARSE_TABLE,
  ];
  const run = fc
    .tuple(
      fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 }),
      fc.integer({ min: 1, max: 300 }),
    )
    .map(([unit, times]) => unit.join('').repeat(times).slice(0, 3000));
  const isBounded = fc.asyncProperty(fc.array(run, { maxLength: 4 }), async (runs) => {
    const source = `${runs.join('')}\n\nThe end`;
    const outcome = await render(source).catch((error) => error);
    if (outcome instanceof Refusal) return expect(outcome.message).toMatch(/at most/);
    expect(outcome.html.length).toBeLessThan(20_000 + 60 * source.length);
    expect(outcome.html).toContain('The end');
  });
  await fc.assert(isBounded, { seed: 1, numRuns: 200 });
});
