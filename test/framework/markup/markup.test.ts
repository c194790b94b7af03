import { load } from 'cheerio';
import fc from 'fast-check';
import { Markup } from '../../../src/framework';
import { addGame } from '../../support/games';
import { useSite } from '../../support/site';

const site = useSite();
const render = (source) => site.get(Markup).render(source);
const htmlOf = async (source) => (await render(source)).html.trim();
const textOf = async (source) =>
  load(await htmlOf(source))
    .text()
    .trim();

it.each([
  ['*a* **b** ~~c~~ `d`', '<p><em>a</em> <strong>b</strong> <s>c</s> <code>d</code></p>'],
  [
    'see https://example.org/a, not readme.md',
    '<p>see <a href="https://example.org/a" rel="nofollow ugc">https://example.org/a</a>, not readme.md</p>',
  ],
  ['[here](/games)', '<p><a href="/games">here</a></p>'],
  ['press <kbd>A</kbd>', '<p>press <kbd>A</kbd></p>'],
  ['a ||*b* c|| d', '<p>a <span class="spoiler" tabindex="0"><em>b</em> c</span> d</p>'],
  ['`a || b || c` and \\|\\|d\\|\\|', '<p><code>a || b || c</code> and ||d||</p>'],
  ['one || alone', '<p>one || alone</p>'],
  ['<b onclick="x()">bold', '<p><b>bold</b></p>'],
  ['<a href="javascript:x()">x</a>', '<p><a rel="nofollow ugc">x</a></p>'],
])('renders %s', async (source, html) => {
  expect(await htmlOf(source)).toBe(html);
});

it.each([
  'I met <Player2> today',
  '<Player2>',
  '<script>alert("x")</script>',
  'if a <b and c> d',
  '<!-- aside -->',
  '[x](javascript:alert(1))',
  'List<String> & Map<K, V>',
  'mail a@b or @nobody',
  '[[game:No such game]] [[ ]]',
])('shows %s as typed', async (source) => {
  expect(await textOf(source)).toBe(source);
});

it('shows an unknown tag as typed inside a block of safe HTML too', async () => {
  expect(await textOf('<div>\n<Player2> wins\n</div>')).toBe('<Player2> wins');
});

it('aligns table columns without a style attribute, and highlights code', async () => {
  expect(await htmlOf('| a |\n| --: |\n| 1 |')).toContain('<td class="align-right">1</td>');
  expect(await htmlOf('```js\nconst a = "<b>";\n```')).toContain(
    '<span class="hljs-keyword">const</span> a = <span class="hljs-string">"&lt;b&gt;"</span>',
  );
  expect(await textOf('```nonsense\n<b>\n```')).toBe('<b>');
});

it('links members and games, but not in code or in another link', async () => {
  const staff = await site.signIn('moderator', { username: 'Ada_L' });
  const [old, recent] = [
    await addGame(staff, { title: 'Doom', releaseDate: '1993' }),
    await addGame(staff, { title: 'Doom', releaseDate: '2016' }),
  ];
  const $ = load(
    await htmlOf(
      '@ada_l, `@ada_l`, [@ada_l](/x), [[game:doom (1993)]], [[game:Doom (2016)|the <new> one]], [[game:Doom]]',
    ),
  );
  expect(
    $('a')
      .toArray()
      .map((link) => [$(link).text(), link.attribs.href]),
  ).toEqual([
    ['@Ada_L', '/members/Ada_L'],
    ['@ada_l', '/x'],
    ['Doom', old.path],
    ['the <new> one', recent.path],
  ]);
});

it('puts a placeholder for a spoiler into an excerpt, and ends a long one at a word', async () => {
  expect((await render('# Heading\n\nThe killer is ||the **butler**||.')).excerpt).toBe(
    'The killer is [spoiler].',
  );
  expect((await render('lantern '.repeat(100))).excerpt).toMatch(/^(lantern ){20,}lantern…$/);
});

it('refuses a text that would cost out of all proportion', async () => {
  await expect(render('<b>'.repeat(10_001))).rejects.toThrow('at most 10,000 HTML tags');
  await expect(render(`[a]: /${'x'.repeat(100_000)}\n\n${'[a] '.repeat(20_000)}`)).rejects.toThrow(
    'The links of a text',
  );
});

it('gives only safe elements, attributes and addresses, whatever is typed', async () => {
  const pieces = [
    '<script>',
    '</p>',
    '</div>',
    '<div',
    '<img src=x onerror=',
    '<a href="',
    'javascript:',
    'data:',
    '<svg>',
    '<style>',
    ' style="x"',
    ' id="main"',
    '">',
    '>',
    '||',
    '[',
    '](',
    ')',
    '![',
    '`',
    '\n\n',
    '&#106;',
    '<!--',
    '*',
    '<table>',
    '<td>',
  ];
  const source = fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ maxLength: 4 })), { maxLength: 25 })
    .map((parts) => parts.join(''));
  const isSafe = fc.asyncProperty(source, async (text) => {
    const $ = load(`<main>${await htmlOf(text)}</main><footer></footer>`);
    expect(
      $(
        'script, svg, style, [style], [id]:not([id^=section-]), [onerror], [href^="javascript:" i], [src^="data:" i]',
      ).length,
    ).toBe(0);
    expect(
      $('body')
        .children()
        .toArray()
        .map(({ name }) => name),
    ).toEqual(['main', 'footer']);
  });
  await fc.assert(isSafe, { seed: 1, numRuns: 600 });
});
