import { load } from 'cheerio';
import fc from 'fast-check';
import { Settings, Terms } from '../../../src/framework';
import { SiteSettings } from '../../../src/framework/settings';
import { Writings } from '../../../src/modules/writing';
import { CATEGORY } from '../../../src/modules/blog';
import { BlogSettings } from '../../../src/modules/blog/blog.settings';
import { PostContent } from '../../../src/modules/blog/post.content';
import { fillWithComments, GUEST_FIELDS, letGuests, writeComment } from '../../support/comments';
import { FEED_FORMATS, feedTitles, readFeed, textsInXml } from '../../support/feeds';
import { addForum, startTopic } from '../../support/forum';
import { addGame } from '../../support/games';
import { png, sendFile, statusesOf } from '../../support/images';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let admin, category, game;

beforeAll(async () => {
  admin = await site.signIn('admin');
  category = await site.get(Terms).create(CATEGORY, { name: 'Reviews', description: '' });
  game = await addGame(admin, { title: 'Pokémon' });
});

const filed = () => ({ categories: [category.id], tags: '亡灵', games: 'Pokémon' });
const listsOfPosts = () => [
  '/blog',
  '/blog/categories/reviews',
  `/blog/tags/${encodeURIComponent('亡灵')}`,
  `/members/${admin.member.username}/blog`,
  game.path,
];
const newestIn = async (path) => (await readFeed(site.guest, path)).entries[0];

it.each(FEED_FORMATS)('an empty list has a valid %s feed', async (format) => {
  const { username } = await site.createMember();
  expect(await readFeed(site.guest, `/members/${username}/blog/feed.${format}`)).toEqual({
    title: `The blog of ${username} · Guildhall`,
    url: `${site.url}/members/${username}/blog`,
    entries: [],
  });
});

it('every list names its three feeds in the head, and links to one', async () => {
  const post = await writePost(admin, filed());
  const pages = [...listsOfPosts(), '/blogs'].map((path) => [path, path]);
  for (const [path, list] of [...pages, ['/', '/blog'], [post.path, `/comments/post/${post.id}`]]) {
    const page = await site.guest.visit(path);
    expect(page.attribute('head link[rel=alternate]', 'href')).toBe(`${site.url}${list}/feed.atom`);
    if (path !== '/') expect(page.has(`main a[href="${list}/feed.atom"]`)).toBe(true);
    for (const format of FEED_FORMATS) {
      const type = page.attribute(
        `head link[rel=alternate][href="${site.url}${list}/feed.${format}"]`,
        'type',
      );
      const { headers } = await site.guest.get(`${list}/feed.${format}`);
      expect([path, headers['content-type']]).toEqual([path, `${type}; charset=utf-8`]);
    }
  }
});

it.each(FEED_FORMATS)(
  'an entry of a %s feed has its cover, before the text and as its picture',
  async (format) => {
    const post = await writePost(admin, filed());
    const picturesIn = async (list) => {
      const path = `${list}/feed.${format}`;
      const feed = await site.guest.get(path);
      const first = () => load(feed.body, { xml: true })('entry, item').first();
      return [
        load((await newestIn(path)).html)('p:first-child img').attr('src'),
        format === 'json' ? feed.json.items[0].image : first().find('media\\:content').attr('url'),
      ];
    };
    expect(await picturesIn('/blog')).toEqual([undefined, undefined]);
    await sendFile(admin, `/pictures/post/${post.id}`, '#cover-form', await png());
    const cover = (await site.guest.get(post.path)).attribute('[property="og:image"]', 'content');
    for (const list of listsOfPosts()) expect(await picturesIn(list)).toEqual([cover, cover]);
    expect(await statusesOf(new URL(cover).pathname, site.guest)).toEqual([200]);
  },
);

it('a feed holds only what its list holds', async () => {
  const inAll = await writePost(admin, filed());
  const plain = await writePost(await site.signIn('author'));
  const personal = await writePost(await site.signIn());
  const [blog, ...others] = listsOfPosts();
  expect((await feedTitles(site.guest, `${blog}/feed.rss`)).slice(0, 2)).toEqual([plain.title, inAll.title]);
  for (const list of others) expect((await newestIn(`${list}/feed.rss`)).title).toBe(inAll.title);
  expect(await feedTitles(site.guest, '/blogs/feed.rss')).toEqual([personal.title]);
});

it('a feed is the guest’s view, whoever asks', async () => {
  const secret = { ...filed(), title: 'Secret', tags: '亡灵, unseen' };
  await writePost(admin, { ...secret, status: 'draft' });
  await writePost(admin, { ...secret, publishAt: '2999-01-01T00:00' });
  await admin.post(`/blog/${(await writePost(admin, secret)).id}/delete`);
  for (const standing of ['pending', 'hidden'] as const)
    await site
      .get(Writings)
      .setStanding(site.get(PostContent), [(await writePost(admin, secret)).id], standing);
  for (const list of listsOfPosts())
    expect(await feedTitles(admin, `${list}/feed.atom`)).not.toContain('Secret');
  expect((await admin.get('/blog/tags/unseen/feed.atom')).status).toBe(404);
});

it('there is no feed in another format, or of a list that is not there', async () => {
  await site.get(Settings).save(BlogSettings, { personalBlogs: false });
  const lists = [
    '/blogs',
    `/members/${admin.member.username}/blog`,
    '/blog/categories/none',
    '/games/999999',
  ];
  for (const path of ['/blog/feed.xml', ...lists.map((list) => `${list}/feed.atom`)])
    expect([path, (await site.guest.get(path)).status]).toEqual([path, 404]);
  await site.get(Settings).save(BlogSettings, { personalBlogs: true });
});

describe.each(FEED_FORMATS)('an entry in %s', (format) => {
  const path = `/blog/feed.${format}`;

  it('has the full text with absolute addresses, and keeps its id under a new title', async () => {
    const body = `${'Word. '.repeat(100)}[a](/games?q=a&b) [b](../about) [c](#end) ![d](pic.png) [e](https://example.org/)`;
    const post = await writePost(admin, { title: '🤔', body });
    const before = await newestIn(path);
    const $ = load(before.html);
    expect(
      $('a, img')
        .toArray()
        .map(({ attribs }) => attribs.href ?? attribs.src),
    ).toEqual([
      `${site.url}/games?q=a&b`,
      `${site.url}/about`,
      `${site.url}${post.path}#end`,
      `${site.url}/blog/pic.png`,
      'https://example.org/',
    ]);
    expect(before).toMatchObject({ title: '🤔', url: site.url + post.path, author: admin.member.username });
    await admin.submit(`/blog/${post.id}/edit`, { title: 'Renamed' });
    const [after, older] = (await readFeed(site.guest, path)).entries;
    expect(after).toMatchObject({ title: 'Renamed', id: before.id, date: before.date });
    expect(older.id).not.toBe(after.id);
  });

  it('has a placeholder for a spoiler, and typed tags as text', async () => {
    await writePost(admin, {
      body: 'I met <Player2>. ||It was **the butler** ![x](/butler.png)|| after all.',
    });
    const { summary, html } = await newestIn(path);
    expect(load(html).text().trim()).toBe('I met <Player2>. [spoiler] after all.');
    expect(format === 'rss' ? load(summary).text() : summary).toBe('I met <Player2>. [spoiler] after all.');
    expect((await site.guest.get(path)).body).not.toContain('butler');
  });
});

it('a feed answers 304 until it changes: cached or not, and with a session', async () => {
  const post = await writePost(admin);
  const { etag } = (await admin.get('/blog/feed.atom')).headers;
  const ask = (visitor) =>
    visitor.get('/blog/feed.atom', { 'if-none-match': etag, 'cache-control': 'no-cache' });
  const answers = [await ask(site.guest), await ask(site.guest), await ask(admin)];
  expect(answers.map(({ status, body, headers }) => [status, body, headers['x-cache']])).toEqual([
    [304, '', undefined],
    [304, '', 'hit'],
    [304, '', undefined],
  ]);
  await admin.post(`/blog/${post.id}/delete`);
  expect([(await ask(site.guest)).status, (await ask(admin)).status]).toEqual([200, 200]);
});

it('the feed of an item’s comments has the newest twenty, and none that waits', async () => {
  const post = await writePost(admin);
  await fillWithComments(site, admin, { type: 'post', id: post.id }, 21);
  await site.visitor().submit(post.path, { ...GUEST_FIELDS, body: 'Waiting' }, '#comment-form');
  const { entries } = await readFeed(admin, `/comments/post/${post.id}/feed.atom`);
  expect([entries.length, entries[0].title, entries[19].title]).toEqual([20, 'Filler 21', 'Filler 2']);
  expect((await site.guest.get(entries[0].url.replace(site.url, ''))).location).toContain(
    `${post.path}#comment-`,
  );
});

it('a game’s feed has all that is about it, of any type, newest first', async () => {
  const { path } = await addGame(admin, { title: 'Okami' });
  const first = await writePost(admin, { games: 'Okami' });
  const topic = await startTopic(admin, await addForum(site), { games: 'Okami' });
  const last = await writePost(admin, { games: 'Okami' });
  await writePost(admin, { games: 'Pokémon' });
  expect(await feedTitles(site.guest, `${path}/feed.atom`)).toEqual([last.title, topic.title, first.title]);
});

it('a game’s feed outlasts a new title and a merge', async () => {
  const old = await addGame(admin, { title: 'Pocket Monsters' });
  const idOf = async () => textsInXml((await site.guest.get(`${old.path}/feed.atom`)).body, 'id')[0];
  const id = await idOf();
  await admin.submit(`/games/${old.id}/edit`, { title: 'Pocket Monsters Red' });
  expect(await idOf()).toBe(id);
  await admin.submit(`/games/${old.id}/merge`, { into: 'Pokémon' });
  const moved = await site.guest.get(`${old.path}/feed.rss`);
  expect([moved.status, moved.location]).toEqual([301, `${game.path}/feed.rss`]);
});

it('independent parsers read every kind of feed, whatever was typed', async () => {
  const awkward = [
    ...[
      ']]>',
      '<![CDATA[',
      '<',
      '>',
      '&',
      '&amp;',
      '&#0;',
      '&#xFFFF;',
      '&#8;',
      '"',
      "'",
      '<!--',
      '-->',
      '<?xml',
      '\\',
    ],
    ...[
      '\u0000',
      '\u000b',
      '\u0085',
      '\uFFFE',
      '\uFFFF',
      '\u202e',
      '👍',
      '亡',
      '\n\n',
      '||',
      '`',
      '<b>',
      '</p>',
      '$&',
    ],
    ...['[a](//)', '[a](http://[)', '<img src="\uFFFE" alt="]]>">'],
  ];
  const unit = fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: 'binary', maxLength: 3 }));
  const text = (maxLength) => fc.string({ unit, maxLength, size: 'max' }).map((typed) => `x${typed}x`);
  const legal = (typed) => typed.replace(/[\uFFFE\uFFFF]/g, '\uFFFD');
  const forum = await addForum(site);
  await letGuests(site, 'open');
  await fc.assert(
    fc.asyncProperty(text(6), text(30), async (title, body) => {
      const name = [...title].slice(0, 60).join('');
      await site.get(Settings).save(SiteSettings, { name, tagline: title });
      const topic = await startTopic(admin, forum, { title, body });
      const post = await writePost(admin, { ...filed(), title, body, blog: 'personal' });
      await admin.post(`/blog/${post.id}/feature`);
      await writeComment(site.visitor(), post, body, { ...GUEST_FIELDS, name });
      const page = await site.guest.visit(post.path);
      const shown = (selector) => legal(page.$(selector).text().trim());
      for (const format of FEED_FORMATS) {
        for (const list of [...listsOfPosts(), '/blogs', '/forum', forum.path, topic.path]) {
          const entry = await newestIn(`${list}/feed.${format}`);
          expect(entry.title).toBe(shown('.article h1'));
          if (!body.includes('||')) expect(load(entry.html).text().trim()).toBe(shown('.article .prose'));
        }
        expect((await newestIn(`/comments/post/${post.id}/feed.${format}`)).author).toBe(
          shown('.comment .byline'),
        );
      }
    }),
    {
      seed: 3,
      numRuns: 10,
      examples: [[`x${awkward.slice(0, 23).join('')}x`, awkward.join('').replace('||', '')]],
    },
  );
});
