import { load } from 'cheerio';
import fc from 'fast-check';
import { Markup } from '../../../src/framework';
import { escapeMarkup } from '../../../src/framework/text';
import { resolvers } from '../../../src/framework/markup/references';
import { pointersIn } from '../../../src/modules/moving-in/text/addresses';
import { parseHtml } from '../../../src/modules/moving-in/text/parse-html';
import { withLineBreaks } from '../../../src/modules/moving-in/text/line-breaks';
import { markdownOf } from '../../../src/modules/moving-in/text/markdown';

// Every mention and reference finds something, so one that was left unescaped shows.
const resolveAll = async (names) => names.map(() => ({ path: '/found', label: 'FOUND' }));
const markup = new Markup({
  methodsOf: (hook) =>
    hook === resolvers ? ['@', '', 'game'].map((options) => ({ options, call: resolveAll })) : [],
} as never);

function converted(html: string) {
  const tree = parseHtml(html);
  pointersIn(tree);
  return markdownOf(tree);
}

it.each([
  [
    '<h2>Rules</h2><p>Be <b>kind</b>, and <i>brief</i>.<br>Thanks</p>',
    '## Rules\n\nBe **kind**, and *brief*.  \nThanks',
  ],
  ['<ul><li>a<ol><li>b</li></ol></li><li>c</li></ul>', '- a\n  1. b\n- c'],
  ['<blockquote><p>a</p><p>b</p></blockquote>', '> a\n> \n> b'],
  ['<pre class="language-js">a &lt; b\n\n```</pre>', '````js\na < b\n\n```\n````'],
  ['<table><tr><th>a</th></tr><tr><td>b</td></tr></table>', '| a |\n| --- |\n| b |'],
  [
    'snake_case, ada@example.org and https://example.org/a_b.',
    'snake_case, ada@example.org and <https://example.org/a_b>.',
  ],
  ['I met <Player2> today', 'I met \\<Player2> today'],
  ['<a href="javascript:alert(1)">a</a><script>b</script>', '<span>a</span>'],
  [
    '<iframe src="//www.youtube.com/embed/abcdefghijk?rel=0"></iframe>',
    '<https://www.youtube.com/watch?v=abcdefghijk>',
  ],
])('writes %s as Markdown that a person would', (html, markdown) => {
  expect(converted(html)).toBe(markdown);
});

it('gives a classic text its paragraphs, and leaves code and tables as they are', () => {
  const classic = 'a\nb<br>\nc\n \nd\n<pre>e\n\nf</pre>\n<table>\n<tr>\n<td>g\nh</td>\n</tr>\n</table>';
  expect(markdownOf(withLineBreaks(parseHtml(classic)))).toBe(
    'a  \nb  \nc\n\nd\n\n```\ne\n\nf\n```\n\n<table>\n<tr><td>g<br>h</td></tr></table>',
  );
});

const PIECES = [
  ...'* ** _ __ [ ] [[ ]] ( ) | || @ # ## ` ``` ~ ~~ \\ < > & ! - --- + = : :-: . 1. 2) " / // $ é 亡 👍'.split(
    ' ',
  ),
  ...['@ada', '[[game:Doom]]', '[a](b)', '[a]: b', '![a](b)', '&amp;', '&#35;', '<b>', '<!--', 'a@b.org'],
  ...['http://a.org/b_c', 'https://a.org/%C3%A9*', 'word', 'a', '7', ' ', ' ', ' ', '    ', '\n', '\u00a0'],
];
const words = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 })
  .map((all) => escapeMarkup(all.join('')));
const tagged = (names: string[], inside: fc.Arbitrary<string>) =>
  fc
    .tuple(fc.constantFrom(...names), inside)
    .map(([name, html]) => `<${name}>${html}</${name.split(' ')[0]}>`);
const several = (each: fc.Arbitrary<string>) =>
  fc.array(each, { minLength: 1, maxLength: 3 }).map((all) => all.join(''));
const INLINE_TAGS = ['b', 'em', 'del', 'code', 'span', 'u', 'a href="/a_(b)|c"'];
const { document } = fc.letrec<Record<string, string>>((tie) => ({
  inline: several(
    fc.oneof({ maxDepth: 3 }, words, words, fc.constant('<br>'), tagged(INLINE_TAGS, tie('inline'))),
  ),
  document: several(
    fc.oneof(
      { maxDepth: 2 },
      tagged(['p', 'p', 'h2', 'pre'], tie('inline')),
      tagged(['blockquote', 'div', 'details'], tie('document')),
      tagged(['ul', 'ol'], several(tagged(['li'], fc.oneof(tie('inline'), tie('document'))))),
      fc
        .tuple(tie('inline'), tie('inline'))
        .map(([a, b]) => `<table><tr><th>${a}</th></tr><tr><td>${b}</td></tr></table>`),
      fc
        .tuple(tie('inline'), tie('inline'))
        .map(([a, b]) => `<figure>${a}<figcaption>${b}</figcaption></figure>`),
    ),
  ),
}));

/** As a browser's parser reads it, which is not the one that the importer uses. */
function wordsOf(html: string) {
  const $ = load(
    html.replace(/<\/?(p|h2|pre|br|li|t[dh]|div|details|blockquote|fig\w+)\b/g, ' $&'),
    null,
    false,
  );
  return { words: $.text().trim().split(/\s+/), spoilers: $('.spoiler').length };
}

it('keeps the author’s words, whatever they mean in Markdown', async () => {
  const survives = async (html: string) =>
    expect(wordsOf((await markup.render(converted(html))).html)).toEqual(wordsOf(html));
  await fc.assert(fc.asyncProperty(document, survives), {
    seed: 7,
    numRuns: Number(process.env.RUNS ?? 400),
  });
});

it('keeps the words of a text that nests without end', async () => {
  const { html } = await markup.render(converted(`${'<blockquote><ul><li><b>'.repeat(2000)}deep`));
  expect(wordsOf(html).words).toEqual(['deep']);
});
