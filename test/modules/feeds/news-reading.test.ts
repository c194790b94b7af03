import fc from 'fast-check';
import iconv from 'iconv-lite';
import { UnreadableFile } from '../../../src/framework/tabular';
import { characterCount } from '../../../src/framework/text';
import { withKeys } from '../../../src/modules/feeds/news/polling/entry-keys';
import { parseFeedDate } from '../../../src/modules/feeds/news/reading/feed-date';
import { feedLinksIn } from '../../../src/modules/feeds/news/reading/feed-links';
import { readOpml, writeOpml } from '../../../src/modules/feeds/news/reading/opml';
import { readFeed } from '../../../src/modules/feeds/news/reading/read-feed';
import { feedAddressOf } from '../../../src/modules/feeds/news/reading/tidy';
import { damaged } from '../../support/damage';
import { opmlOf, rssOf } from '../../support/news';

const read = (body: string | Buffer, contentType?: string) =>
  readFeed({ body: Buffer.from(body), url: 'https://gazette.example/news/feed', contentType });
const entryOf = async (item) => (await read(rssOf([item]))).entries[0];

const WHEN = '2024-03-05T14:30:00Z';
const FORMATS = {
  'RSS 2.0': rssOf([
    {
      title: 'Café &amp; dice',
      link: '/one',
      pubDate: 'Tue, 05 Mar 2024 14:30:00 GMT',
      description: '<![CDATA[<p>Roll <b>twice</b>.</p>]]>',
    },
  ]),
  'RSS 0.91': `<!DOCTYPE rss PUBLIC "-//Netscape Communications//DTD RSS 0.91//EN" "rss-0.91.dtd">
    <rss version="0.91"><channel><image><title>Logo</title></image><title>The Gazette</title><link>https://gazette.example/</link>
    <item><title>Caf&eacute; & dice</title><link>https://gazette.example/one</link><pubdate>${WHEN}</pubdate>
    <description>Roll <b>twice</b>.</description></item></channel></rss>`,
  'RSS 1.0': `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://purl.org/rss/1.0/" xmlns:d="http://purl.org/dc/elements/1.1/">
    <channel><title>The Gazette</title><link>https://gazette.example/</link><items><r:Seq><r:li/></r:Seq></items></channel>
    <item><title>Café &#38; dice</title><link>https://gazette.example/one</link><d:date>${WHEN}</d:date>
    <description>Roll &lt;b&gt;twice&lt;/b&gt;.</description></item></r:RDF>`,
  'Atom 1.0': `<feed xmlns="http://www.w3.org/2005/Atom" xml:base="https://gazette.example/"><title>The Gazette</title>
    <link rel="self" href="feed"/><link href="/"/>
    <entry><title type="html">Caf&amp;eacute; &amp;amp; &lt;em>dice&lt;/em></title><link rel="replies" href="one/comments"/><link href="one"/>
    <updated>2025-01-01T00:00:00Z</updated><published>${WHEN}</published><source><title>Other</title></source>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml"><p>Roll <b>twice</b>.</p></div></content></entry></feed>`,
  'Atom 0.3 with a prefix': `<a:feed xmlns:a="http://purl.org/atom/ns#"><a:title>The Gazette</a:title><a:link rel="alternate" href="/"/>
    <a:entry><a:title>Café &amp; dice</a:title><a:link rel="alternate" href="../one"/><a:issued>${WHEN}</a:issued>
    <a:summary>Roll twice.</a:summary></a:entry></a:feed>`,
  'JSON Feed': JSON.stringify({
    version: 'https://jsonfeed.org/version/1.1',
    title: 'The Gazette',
    home_page_url: 'https://gazette.example/',
    items: [
      { id: 1, title: 'Café & dice', url: '/one', date_published: WHEN, content_html: '<p>Roll twice.</p>' },
    ],
  }),
};

describe('a feed', () => {
  it.each(Object.keys(FORMATS))('in %s gives the same news as any other', async (format) => {
    expect(await read(FORMATS[format])).toMatchObject({
      title: 'The Gazette',
      siteUrl: 'https://gazette.example/',
      entries: [
        {
          title: 'Café & dice',
          url: 'https://gazette.example/one',
          date: new Date(WHEN),
          summary: 'Roll twice.',
        },
      ],
    });
  });

  const RUSSIAN = 'Новая игра выходит этой весной, и в ней будет очень много приключений для всех';
  it.each([
    ['“Café” – 5 €', 'windows-1252', 'ISO-8859-1', undefined],
    ['Café à côté', 'windows-1252', undefined, undefined],
    ['Café à côté', 'windows-1252', 'UTF-8', 'utf-8'],
    ['Café à côté', 'utf-8', 'ISO-8859-1', 'ISO-8859-1'],
    ['Café à côté', 'utf-16', 'UTF-16', undefined],
    ['Café à côté', 'utf-16be', 'no-such-thing', undefined],
    ['Łódź żółć', 'iso-8859-2', 'ISO-8859-2', 'ISO-8859-1'],
    [RUSSIAN, 'koi8-r', 'windows-1251', 'koi8-r'],
    [RUSSIAN, 'windows-1251', undefined, undefined],
    ['新しいゲーム', 'shift_jis', 'Shift_JIS', undefined],
    ['亡灵序曲', 'gbk', 'gb2312', undefined],
  ])(
    'with “%s” in %s, declared as %s and served as %s, is readable',
    async (title, encoding, declared, served) => {
      const xml = rssOf([{ title }]).replace('?>', declared ? ` encoding="${declared}"?>` : '?>');
      const { entries } = await read(iconv.encode(xml, encoding), served && `text/xml; charset=${served}`);
      expect(entries[0].title).toBe(title);
    },
  );

  const clean = rssOf([
    { title: 'One', link: '/1?a=1&amp;copy=2' },
    { title: 'Two', link: '/2' },
  ]);
  it.each([
    ['a warning before it', `\n<br /><b>Warning</b>: headers already sent\n${clean}`],
    ['a script after it', `${clean}<script>count()</script>`],
    ['a bare ampersand', clean.replace('&amp;', '&')],
    ['a control character', clean.replace('One', 'One\u0008')],
    ['no end', clean.replace('</channel></rss>', '')],
    ['an item that is not closed', clean.replace('</item>', '')],
    ['a stray end tag', clean.replace('<item>', '</p><item>')],
    ['names in capitals', clean.replace(/<\/?(item|title)>/g, (tag) => tag.toUpperCase())],
  ])('with %s is read all the same', async (_fault, xml) => {
    expect((await read(xml)).entries).toMatchObject([
      { title: 'One', url: 'https://gazette.example/1?a=1&copy=2' },
      { title: 'Two', url: 'https://gazette.example/2' },
    ]);
  });

  it.each([
    ['I met &lt;Player2&gt; today', 'I met <Player2> today'],
    ['I <3 dice, and 1 < 2', 'I <3 dice, and 1 < 2'],
    ['<![CDATA[It&#8217;s <i>Doom</i>]]>', 'It’s Doom'],
    ['R&amp;amp;D', 'R&D'],
    ['word '.repeat(60), `${'word '.repeat(38)}word…`],
  ])('shows the title %s as its writer meant it', async (title, shown) => {
    expect((await entryOf({ title })).title).toBe(shown);
  });

  it('keeps a bare ampersand in a summary, and reads HTML’s entities in a link', async () => {
    const description = 'Caf&eacute; at /map?a=1&region=eu&amp;copy=2';
    expect(await entryOf({ title: 'T', link: '/caf&eacute;?a&region=eu', description })).toMatchObject({
      summary: 'Café at /map?a=1&region=eu&copy=2',
      url: 'https://gazette.example/caf%C3%A9?a&region=eu',
    });
  });

  it('gives only words, and only links to the web', async () => {
    const description = `<![CDATA[<style>p{}</style><script>alert(1)</script><img src="https://spy.example/p.gif" onerror="x()"><p>Safe</p><p>words</p>]]>`;
    expect(await entryOf({ title: 'T', link: 'javascript:alert(1)', description })).toMatchObject({
      summary: 'Safe words',
      url: null,
    });
  });

  it('makes do without a title or a link', async () => {
    expect(
      await entryOf({ guid: 'https://gazette.example/note', description: 'A short note.' }),
    ).toMatchObject({
      title: 'A short note.',
      summary: '',
      url: 'https://gazette.example/note',
    });
  });

  it('never has its own entities expanded', async () => {
    const doctype = '<!DOCTYPE rss [<!ENTITY own "expanded"><!ENTITY file SYSTEM "notes.txt">]>';
    const { entries } = await read(rssOf([{ title: '&own; &file;' }]).replace('<rss', `${doctype}<rss`));
    expect(entries[0].title).toBe('&own; &file;');
  });

  it('of over a thousand entries gives the newest, wherever they stand', async () => {
    const items = Array.from({ length: 1005 }, (_, n) => ({ title: `No. ${n}`, pubDate: String(1.6e9 + n) }));
    const { entries } = await read(rssOf(items));
    expect([entries.length, entries[0].title, entries.at(-1).title]).toEqual([1000, 'No. 5', 'No. 1004']);
  });

  it.each([
    [' ', 'empty'],
    ['<!DOCTYPE html><html><body>Hello', 'web page'],
    ['{"items": []}', 'not an RSS, Atom or JSON feed'],
    ['{"version": ', 'JSON is not valid'],
    [`<rss>${'<a>'.repeat(600)}`, 'over the limit of 250,000 elements'],
    [`<rss>${'<item/>'.repeat(20_001)}`, 'over the limit of 20,000 entries'],
  ])('that is none says why (%#)', async (body, why) => {
    await expect(read(body)).rejects.toThrow(why);
  });
});

describe('a date', () => {
  it.each([
    'Tue, 05 Mar 2024 14:30:00 +0000',
    'Tue, 5 Mar 24 09:30 EST',
    'Tuesday, 05-Mar-24 14:30:00 GMT',
    'Tues,05 March 2024 15:30:00 CET',
    '05 Mar 24 1430 GMT',
    'Tue, 05 Mar 2024 20:00:00 +05:30',
    'Tue, 05 Mar 2024 20:00:00 +530',
    'Tue, 05 Mar 2024 06:30:00 -0800 (PST)',
    'Tue, 05 Mar 2024 16:30:00 GMT+2',
    'Wed, 06 Mar 2024 01:30:00 +11',
    'Tue Mar 05 2024 15:30:00 GMT+0100 (Central European Time)',
    'Tue Mar  5 14:30:00 UTC 2024',
    'March 5th, 2024 at 2:30 PM',
    'Tue, 03/05/2024 - 14:30',
    '05.03.2024 14:30',
    '2024-03-05T14:30:00.000Z',
    '2024-03-05T11:30-03:00',
    '2024-03-05 14:30:00',
    '20240305T143000Z',
    '1709649000',
    '1709649000000',
    'Di, 05 Mär 2024 15:30:00 +0100',
    'mar., 05 mars 2024 15:30:00 +0100',
    'mar, 5 de marzo de 2024 14:30:00',
    'di, 05 mrt 2024 15:30:00 +0100',
    'Вт, 05 марта 2024 17:30:00 MSK',
    'Tue, 05 Mar 2024 06:30:00 America/Los_Angeles',
    'Tue Mar 05 11:30:00 America/Argentina/Buenos_Aires 2024',
    '2024-03-05 20:00:00 (Asia/Kolkata)',
    '2024-03-05 09:30:00 Etc/GMT+5',
    '2024-03-05T15:30:00+01:00[Europe/Paris]',
    '2024-03-05 14:30:00 Middle/Earth',
    'March 5, 2024 9:30 AM ET',
  ])('written %s is understood', (text) => {
    expect(parseFeedDate(text)).toEqual(new Date(WHEN));
  });

  it('in a named zone has the offset of its season', () => {
    expect(parseFeedDate('Fri, 05 Jul 2024 07:30:00 America/Los_Angeles')).toEqual(
      new Date('2024-07-05T14:30Z'),
    );
  });

  it.each(['', 'yesterday', '31 Feb 2024 10:00 GMT', '0000-00-00 00:00:00', '14:30'])(
    '“%s” is none',
    (text) => {
      expect(parseFeedDate(text)).toBeUndefined();
    },
  );
});

it('finds the feeds that a page names, those of comments last', () => {
  const html = `<base href="/blog/"><link rel="alternate" hreflang="de" href="/de"><link rel="stylesheet" href="a.css">
    <link rel="alternate" type="application/rss+xml" href="comments/feed"><LINK REL=Alternate TYPE="application/atom+xml" HREF="feed?a=1&amp;b=2">`;
  expect(feedLinksIn(html, 'https://gazette.example/')).toEqual([
    'https://gazette.example/blog/feed?a=1&b=2',
    'https://gazette.example/blog/comments/feed',
  ]);
});

it.each([
  ['gazette.example/feed#top', 'https://gazette.example/feed'],
  ['gazette.example:8080', 'https://gazette.example:8080/'],
  ['feed://gazette.example/feed', 'http://gazette.example/feed'],
  ['feed:https://gazette.example/feed', 'https://gazette.example/feed'],
  ['ftp://gazette.example/feed', undefined],
  ['https://ada:secret@gazette.example/', undefined],
])('takes the address %s as %s', (typed, address) => {
  expect(feedAddressOf(typed)).toBe(address);
});

const OPML = opmlOf(`<outline text="Games"><outline title="Retro">
  <outline text="Dice & &quot;Décor&quot;" xmlUrl="https://a.example/?a=1&b=2" htmlUrl="https://a.example/"/></outline></outline>
  <outline type="rss" title="Loose" xmlurl="https://b.example/feed"></outline><outline text="A note"/>`);

it('reads from its own OPML what it read from another’s', async () => {
  const { outlines } = await readOpml(Buffer.from(OPML));
  expect(outlines).toEqual([
    {
      title: 'Dice & "Décor"',
      url: 'https://a.example/?a=1&b=2',
      siteUrl: 'https://a.example/',
      folder: 'Retro',
    },
    { title: 'Loose', url: 'https://b.example/feed', siteUrl: null, folder: '' },
  ]);
  expect(await readOpml(Buffer.from(writeOpml('<Hall>', outlines)))).toEqual({ title: '<Hall>', outlines });
});

it('loses no feed of an OPML file to markup inside an attribute', async () => {
  const { outlines } = await readOpml(
    Buffer.from(
      opmlOf(`<outline text="One" description="See <a href="/a">this</a> & more" xmlUrl="https://a.example/?a&b"/>
        <outline text="Two" xmlUrl="https://b.example/"/>`),
    ),
  );
  expect(outlines).toMatchObject([
    { title: 'One', url: 'https://a.example/?a&b' },
    { title: 'Two', url: 'https://b.example/', folder: '' },
  ]);
});

describe('a damaged file gives a result that can be stored, or a clear error', () => {
  const PIECES = [
    '<',
    '>',
    '&',
    '"',
    '</item>',
    '<item>',
    '<![CDATA[',
    ']]>',
    '<!--',
    '&#xD800;',
    '&#0;',
    '\0',
    '🎲',
    '{',
    'null',
    'javascript:',
    '<outline xmlUrl="">',
    '9'.repeat(300),
  ];
  const isLine = (text, max) => text.isWellFormed() && !/\p{Cc}/u.test(text) && characterCount(text) <= max;

  async function survives(files, numRuns, check) {
    const seen = { read: 0, refused: 0 };
    const property = fc.asyncProperty(damaged(files, PIECES), async (bytes) => {
      try {
        await check(bytes);
        seen.read++;
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
        seen.refused++;
      }
    });
    await fc.assert(property, { seed: 7, numRuns });
    expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(numRuns / 20);
  }

  it('as a feed', () =>
    survives(Object.values(FORMATS), 1000, async (bytes) => {
      const { title, entries } = await read(bytes);
      expect(isLine(title, 200)).toBe(true);
      for (const entry of withKeys(entries)) {
        expect([isLine(entry.title, 200), isLine(entry.summary, 255), entry.keys.length > 0]).toEqual([
          true,
          true,
          true,
        ]);
        expect(entry.url ?? 'https:').toMatch(/^https?:/);
        expect(entry.date?.getUTCFullYear() ?? 2000).toBeLessThan(9999);
      }
    }));

  it('as OPML', () =>
    survives([OPML], 400, async (bytes) => {
      for (const { title, folder, url } of (await readOpml(bytes)).outlines) {
        expect([isLine(title, 200), isLine(folder, 100)]).toEqual([true, true]);
        expect(feedAddressOf(url) ?? 'https:').toMatch(/^https?:/);
      }
    }));
});
