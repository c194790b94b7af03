import { Sitemap } from '../../../src/modules/feeds/sitemap.service';
import { writeComment } from '../../support/comments';
import { textsInXml } from '../../support/feeds';
import { addGame } from '../../support/games';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let admin, posts, game;

beforeAll(async () => {
  admin = await site.signIn('admin');
  game = await addGame(admin, { title: '亡灵 & <Co>' });
  posts = [];
  for (let count = 0; count < 9; count++) posts.push(await writePost(admin));
  await writePost(admin, { title: 'Secret', status: 'draft' });
  await writeComment(admin, game, 'No page of its own');
});

let usualSize;
beforeAll(() => void (usualSize = site.get(Sitemap).addressesInAFile));
afterEach(() => void (site.get(Sitemap).addressesInAFile = usualSize));

// A member's request passes the page cache, which does not know that the size of a file has changed.
const pathsIn = async (path) =>
  textsInXml((await admin.get(path)).body, 'loc').map((url) => url.replace(site.url, ''));

it('lists the main pages and every public item, each at an address that answers', async () => {
  const paths = await pathsIn('/sitemap.xml');
  expect(paths).toEqual(
    expect.arrayContaining([
      '/',
      '/blog',
      '/games',
      game.path,
      `/members/${admin.member.username}`,
      ...posts.map(({ path }) => path),
    ]),
  );
  expect(paths.filter((path) => /secret|comments/.test(path))).toEqual([]);
  for (const path of paths) expect([path, (await site.guest.get(path)).status]).toEqual([path, 200]);
});

it('follows a change at once', async () => {
  const post = await writePost(admin);
  expect((await site.guest.get('/sitemap.xml')).body).toContain(`${post.path}</loc><lastmod>`);
  await admin.post(`/blog/${post.id}/delete`);
  expect((await site.guest.get('/sitemap.xml')).body).not.toContain(post.path);
});

it('becomes an index once one file cannot hold it, with every address in exactly one part', async () => {
  const all = await pathsIn('/sitemap.xml');
  site.get(Sitemap).addressesInAFile = all.length;
  expect(await pathsIn('/sitemap.xml')).toEqual(all);
  for (const size of [all.length - 1, 8]) {
    site.get(Sitemap).addressesInAFile = size;
    expect((await admin.get('/sitemap.xml')).body).toContain('<sitemapindex');
    const parts = await Promise.all((await pathsIn('/sitemap.xml')).map(pathsIn));
    expect(parts.flat()).toEqual(all);
    expect(parts.filter(({ length }) => length === 0 || length > size)).toEqual([]);
  }
  for (const query of ['part=post&page=3', 'part=comment', 'part=nothing'])
    expect((await admin.get(`/sitemap.xml?${query}`)).status).toBe(404);
});

it('is named in robots.txt', async () => {
  const { body, headers } = await site.guest.get('/robots.txt');
  expect(headers['content-type']).toBe('text/plain; charset=utf-8');
  expect(body.split('\n')).toEqual(
    expect.arrayContaining(['User-agent: *', 'Disallow: /admin/', `Sitemap: ${site.url}/sitemap.xml`]),
  );
});
