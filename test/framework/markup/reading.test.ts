import { load } from 'cheerio';
import fc from 'fast-check';
import { Markup } from '../../../src/framework';
import { plainText, withAnchors } from '../../../src/framework/markup';
import { useSite } from '../../support/site';

const site = useSite();
const render = (source, options?) => site.get(Markup).render(source, options);
const htmlOf = async (source, options?) => (await render(source, options)).html.trim();

describe('a line end', () => {
  it.each([
    ['one\ntwo', '<p>one<br />\ntwo</p>'],
    ['one  \ntwo', '<p>one<br />\ntwo</p>'],
    ['one<br>\ntwo', '<p>one<br />\ntwo</p>'],
    ['- one\n  two', '<ul>\n<li>one<br />\ntwo</li>\n</ul>'],
    ['`one\ntwo`', '<p><code>one two</code></p>'],
  ])('in %j is one break', async (source, html) => {
    expect(await htmlOf(source)).toBe(html);
  });

  it('is no break in a wrapped text', async () => {
    expect(await htmlOf('one\ntwo\\\nthree', { isWrapped: true })).toBe('<p>one\ntwo<br />\nthree</p>');
  });

  it('that ran on goes on doing so after an edit, while new lines break', async () => {
    const formerHtml = '<p>An old\n<em>wrapped</em> text\nof three lines</p>\n<p>Alone</p>\n<p>Apart</p>\n';
    expect(await htmlOf('An old\n*mended* text\nof three lines\n\nAlone\nApart', { formerHtml })).toBe(
      '<p>An old\n<em>mended</em> text\nof three lines</p>\n<p>Alone<br />\nApart</p>',
    );
  });
});

describe('a spoiler', () => {
  it.each([
    '||secret\n\nsecret||',
    'Open ||secret\n\nsecret\n\nsecret|| open',
    '||\nsecret\n\nsecret\n||',
    '||\n\nsecret\n\n||',
    '||secret\n\nsecret|| open ||secret\n\nsecret||',
    '||secret\n\n- secret\n- secret\n\n```\nsecret\n```\n\n## secret\n\n> secret||',
    '||secret\n\n<div>secret</div>\n\nsecret||',
    '||secret\n\nsecret secret\nsecret ||',
    '||see https://example.org/secret||',
    '||https://secret.example.org|| open',
    '||https://example.org/secret?a=1||, open',
    '||secret *secret|| open*',
    '<b>open ||secret</b> secret||',
    '| a | b |\n|-|-|\n| ||secret|| | open |',
    '|a|b|\n|-|-|\n|open|||secret|||',
    '> | a | b |\n> |-|-|\n> | open ||secret|| | \\|\\|secret\\|\\| |',
  ])('hides all of itself and no more: %j', async (source) => {
    const { html, excerpt } = await render(source);
    const $ = load(html);
    const count = (text, word) => text.split(word).length - 1;
    expect(count($('.spoiler').text(), 'secret')).toBe(count(source, 'secret'));
    $('.spoiler').remove();
    expect($.html()).not.toMatch(/secret|\|/);
    expect(count($.text().toLowerCase(), 'open')).toBe(count(source.toLowerCase(), 'open'));
    expect(excerpt).not.toContain('secret');
  });

  it('of several paragraphs has one placeholder', async () => {
    expect((await render('It is ||the\n\nold\n\nbutler||, I say.')).excerpt).toBe('It is [spoiler] , I say.');
  });

  it('keeps the link that it ends in', async () => {
    expect(load(await htmlOf('||see https://example.org/x||'))('.spoiler a').attr('href')).toBe(
      'https://example.org/x',
    );
  });

  it.each(['a || b\n\nc || d', 'a ||b\n\nopen ||c||'])(
    'does not begin at the first bars of %j',
    async (source) => {
      expect(plainText(await htmlOf(source))).toMatch(/^a \|\| ?b (c \|\| d|open \[spoiler\])$/);
    },
  );

  it('never loses a word, wherever bars stand', async () => {
    const piece = fc.constantFrom(
      '||',
      '||',
      'word',
      ' ',
      '\n',
      '\n\n',
      '*',
      '\n\n- ',
      '\n\n> ',
      '<b>',
      '</b>',
    );
    const keepsWords = fc.asyncProperty(fc.array(piece, { maxLength: 20 }), async (pieces) => {
      const source = pieces.join('');
      expect(
        load(await htmlOf(source))
          .text()
          .split('word').length,
      ).toBe(source.split('word').length);
    });
    await fc.assert(keepsWords, { seed: 1, numRuns: 400 });
  });
});

it.each([
  ['| a || c |', ['a', '', 'c']],
  ['| `x|y` | b | c |', ['x|y', 'b', 'c']],
  ['| a | b | c | d |', ['a', 'b', 'c | d']],
])('loses nothing of the table row %s', async (row, cells) => {
  const $ = load(await htmlOf(`|1|2|3|\n|-|-|-|\n${row}`));
  expect(
    $('td')
      .toArray()
      .map((cell) => $(cell).text()),
  ).toEqual(cells);
});

describe('other scripts', () => {
  it('run from right to left, block by block', async () => {
    expect(await htmlOf('Hello\n\nمرحبا Doom!\n\n- שלום\n- Hello')).toBe(
      '<p>Hello</p>\n<p dir="rtl">مرحبا Doom!</p>\n<ul dir="rtl">\n<li>שלום</li>\n<li dir="ltr">Hello</li>\n</ul>',
    );
  });

  it('take emphasis next to their own punctuation', async () => {
    expect(await htmlOf('**太字。**です')).toBe('<p><strong>太字。</strong>です</p>');
  });

  it('mention members without spaces', async () => {
    await site.createMember('member', { username: 'bo' });
    await site.createMember('member', { username: '田中', email: 'tanaka@example.org' });
    await site.createMember('member', { username: 'Людмила', email: 'lyudmila@example.org' });
    const source = '你好@bo，@bo你好 @田中さん、@Людмила! Not me@bo, @bob, @boé or @bo@example';
    const $ = load(await htmlOf(source));
    expect(
      $('.mention')
        .toArray()
        .map((link) => $(link).text()),
    ).toEqual(['@bo', '@bo', '@田中', '@Людмила']);
    expect($.text()).toBe(source);
  });
});

describe('a link within a text', () => {
  const targetsOf = (html) => {
    const $ = load(html);
    return $('a[href^="#"]')
      .toArray()
      .map(
        (link) => $(`[id="${decodeURIComponent(link.attribs.href.slice(1))}"]`).text() || link.attribs.href,
      );
  };

  it('leads to its heading, in any script, and past a twin', async () => {
    const html = await htmlOf(
      "[a](#whats-new) [b](#whats-new-1) [c](#攻略) [d](#comments)\n\n# What's *new*?\n\n## What's new\n\n## 攻略",
    );
    expect(targetsOf(html)).toEqual(["What's new?", "What's new", '攻略', '#comments']);
    expect(withAnchors(html)).toBe(html);
  });

  it('leads to a footnote and back', async () => {
    const html = await htmlOf(
      'A<sup id="fnref:1">[1](#fn:1)</sup>\n\n<a name="fn:1">Note</a> [back](#fnref:1)',
    );
    expect(targetsOf(html)).toEqual(['Note', '1']);
  });

  it('takes no id of the page around it, and none from a spoiler', async () => {
    const $ = load(await htmlOf('## Comments\n\n<div id="main">x</div>\n\n## It is ||the butler||'));
    expect(
      $('[id]')
        .toArray()
        .map(({ attribs }) => attribs.id),
    ).toEqual(['section-comments', 'section-main', 'section-it-is-spoiler']);
  });
});
