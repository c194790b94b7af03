import { Settings } from '../../../src/framework';
import { SiteSettings } from '../../../src/framework/settings';
import { addGame } from '../../support/games';
import { titlesAt, writePost } from '../../support/posts';
import { useFreshSite } from '../../support/site';

const site = useFreshSite();
let admin;
beforeEach(async () => void (admin = await site.signIn('admin')));

async function addCategory(name) {
  await admin.submit('/admin/categories', { name });
  return /\d+/.exec(
    (await admin.visit('/admin/categories')).attribute(`tr:contains("${name}") a[href$=edit]`, 'href'),
  )[0];
}

it('pages newest first with each post once, and links neighbours, even for posts of the same minute', async () => {
  const posts = [];
  for (let count = 0; count < 12; count++)
    posts.unshift(await writePost(admin, { publishAt: '2020-05-05T10:00' }));
  expect([...(await titlesAt(site.guest, '/blog')), ...(await titlesAt(site.guest, '/blog?page=2'))]).toEqual(
    posts.map(({ title }) => title),
  );
  expect((await site.guest.visit('/blog')).attribute('.pagination [rel=next]', 'href')).toBe('/blog?page=2');
  for (const page of ['3', '0', 'x']) expect((await site.guest.get(`/blog?page=${page}`)).status).toBe(404);
  const middle = await site.guest.visit(posts[5].path);
  expect([middle.attribute('[rel=prev]', 'href'), middle.attribute('[rel=next]', 'href')]).toEqual([
    posts[6].path,
    posts[4].path,
  ]);
});

it('files posts under categories and tags, with counts', async () => {
  const categories = [await addCategory('Reviews')];
  const [first, second] = [
    await writePost(admin, { categories, tags: 'C++, Pokémon' }),
    await writePost(admin, { tags: 'C#, pokemon, 亡灵' }),
  ];
  const blog = await site.guest.visit('/blog');
  expect(blog.texts('.sidebar .chips a')).toEqual(['Pokémon 2', 'C++ 1', 'C# 1', '亡灵 1']);
  expect(blog.texts('.sidebar .counted a')).toContain('Reviews 1');
  const titlesUnder = (name) =>
    titlesAt(site.guest, blog.attribute(`.sidebar a:contains("${name}")`, 'href'));
  expect([await titlesUnder('Reviews'), await titlesUnder('C#'), await titlesUnder('亡灵')]).toEqual([
    [first.title],
    [second.title],
    [second.title],
  ]);
});

it('lets the admin rename and delete a category without losing a link or a post', async () => {
  const [id] = [await addCategory('Reviews'), await addCategory('News')];
  const post = await writePost(admin, { categories: [id] });
  expect((await admin.submit('/admin/categories', { name: 'REVIEWS' })).errors).toEqual({
    name: 'That name is taken.',
  });
  expect((await admin.submit(`/admin/categories/${id}/edit`, { name: 'news' })).errors).toEqual({
    name: 'That name is taken.',
  });
  await admin.submit(`/admin/categories/${id}/edit`, { name: 'Verdicts' });
  expect((await site.guest.visit('/blog/categories/reviews')).text('h1')).toBe('Verdicts');
  await admin.submit(`/admin/categories/${id}/delete`);
  expect((await site.guest.get('/blog/categories/reviews')).status).toBe(404);
  expect(await titlesAt(site.guest, '/blog')).toEqual([post.title]);
});

it('gives several writers the same new tag at once', async () => {
  await Promise.all(Array.from({ length: 6 }, () => writePost(admin, { tags: 'new, newer' })));
  expect((await site.guest.visit('/blog')).texts('.sidebar .chips a')).toEqual(['new 6', 'newer 6']);
});

it('archives by the months of the site’s time zone', async () => {
  const [january, february] = [
    await writePost(admin, { publishAt: '2020-01-31T14:59' }),
    await writePost(admin, { publishAt: '2020-01-31T15:00' }),
  ];
  expect((await site.guest.visit('/blog/archive')).texts('.counted a')).toEqual(['January 2020 2']);
  await site.get(Settings).save(SiteSettings, { timeZone: 'Asia/Tokyo' });
  expect((await site.guest.visit('/blog/archive')).texts('.counted a')).toEqual([
    'February 2020 1',
    'January 2020 1',
  ]);
  expect([
    await titlesAt(site.guest, '/blog/archive/2020/1'),
    await titlesAt(site.guest, '/blog/archive/2020/02'),
  ]).toEqual([[january.title], [february.title]]);
  for (const day of ['01-01T00:00', '02-01T00:00', '02-02T09:00', '02-27T23:59', '02-29T23:59'])
    await writePost(admin, { publishAt: `2020-${day}` });
  expect((await site.guest.visit('/blog/archive')).texts('.counted a')).toEqual([
    'February 2020 5',
    'January 2020 2',
  ]);
  expect((await site.guest.get('/blog/archive/2020/13')).status).toBe(404);
});

it('keeps a draft, a scheduled and a deleted post out of every list and count', async () => {
  const game = await addGame(admin, { title: 'Tetris' });
  const filed = { categories: [await addCategory('Reviews')], games: 'Tetris' };
  const visible = await writePost(admin, { ...filed, publishAt: '2020-01-01T00:00' });
  const hidden = { ...filed, title: 'Hush', body: 'Hush', tags: 'hush', publishAt: '2020-01-02T00:00' };
  await writePost(admin, { ...hidden, status: 'draft' });
  await writePost(admin, { ...hidden, publishAt: '2090-01-01T00:00' });
  await admin.post(`/blog/${(await writePost(admin, hidden)).id}/delete`);
  const profile = `/members/${admin.member.username}`;
  for (const visitor of [site.guest, await site.signIn()]) {
    for (const path of [
      '/',
      '/blog',
      '/blogs',
      '/blog/archive',
      '/blog/archive/2020/01',
      '/blog/categories/reviews',
      visible.path,
      game.path,
      `/games/${game.id}/about/post`,
      profile,
      `${profile}/blog`,
    ]) {
      expect([path, /hush|2090/i.test((await visitor.visit(path)).text('body'))]).toEqual([path, false]);
    }
    expect((await visitor.visit('/blog')).texts('.counted a')).toEqual(['Reviews 1', 'January 2020 1']);
    expect((await visitor.get('/blog/tags/hush')).status).toBe(404);
  }
});

it('asks as many queries for a full page as for a nearly empty one', async () => {
  await addGame(admin, { title: 'Tetris', platforms: 'NES' });
  const post = await writePost(admin, { tags: 'a', games: 'Tetris' });
  // One more than the sidebar shows, or the two lists would share a query.
  for (let count = 0; count < 4; count++) await writePost(admin);
  const counts = async () => {
    const all = [];
    await site.settle();
    for (const path of ['/', '/blog', post.path, '/games', '/games/1-tetris', '/members']) {
      all.push((await site.uncachedQueriesOf(() => admin.get(path))).length);
    }
    return all;
  };
  const few = await counts();
  for (let count = 0; count < 9; count++) {
    await addGame(admin, { title: `Game ${count}`, platforms: `Platform ${count}` });
    await writePost(await site.signIn('author'), { tags: `tag ${count}`, games: 'Tetris' });
  }
  expect(await counts()).toEqual(few);
  expect(Math.min(...few)).toBeGreaterThan(0);
});

describe('a personal blog', () => {
  it('is on the site’s blog only while staff feature it, whatever the member sends', async () => {
    const member = await site.signIn();
    const post = await writePost(member, { blog: 'site', tags: 'diary' });
    const ownBlog = `/members/${member.member.username}/blog`;
    for (const path of [ownBlog, `${ownBlog}?tag=diary`, '/blogs'])
      expect(await titlesAt(site.guest, path)).toEqual([post.title]);
    expect([await titlesAt(site.guest, '/blog'), await titlesAt(site.guest, '/')]).toEqual([[], []]);

    await admin.submit(post.path, {}, 'form[action$=feature]');
    await member.submit(`/blog/${post.id}/edit`, { body: 'Edited' });
    expect(await titlesAt(site.guest, '/blog/tags/diary')).toEqual([post.title]);
    await admin.submit(post.path, {}, 'form[action$="feature/delete"]');
    expect(await titlesAt(site.guest, '/blog')).toEqual([]);
  });

  it('has drafts that not even an admin sees', async () => {
    const draft = await writePost(await site.signIn(), { status: 'draft' });
    expect((await admin.get(draft.path)).status).toBe(404);
    expect((await admin.visit('/admin/posts')).text()).not.toContain(draft.title);
  });

  it('can be turned off, which hides and keeps what is not featured', async () => {
    const member = await site.signIn();
    const [post, featured] = [await writePost(member), await writePost(member)];
    await admin.post(`/blog/${featured.id}/feature`);
    await admin.submit('/admin/settings/blog', { personalBlogs: undefined });
    const statuses = () =>
      Promise.all(
        [post.path, featured.path, '/blogs', `/members/${member.member.username}/blog`].map(
          async (path) => (await site.guest.get(path)).status,
        ),
      );
    expect(await statuses()).toEqual([404, 200, 404, 404]);
    expect((await member.post('/blog/new', post)).status).toBe(403);
    expect((await member.visit('/')).has('a[href="/blog/new"]')).toBe(false);
    await admin.submit('/admin/settings/blog', { personalBlogs: '1' });
    expect(await statuses()).toEqual([200, 200, 200, 200]);
  });
});
