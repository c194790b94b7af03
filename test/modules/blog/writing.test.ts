import { DAY, MINUTE, Terms } from '../../../src/framework';
import { Members } from '../../../src/modules/auth';
import { Erasure } from '../../../src/modules/writing';
import { CATEGORY } from '../../../src/modules/blog';
import { apiFor } from '../../support/api';
import { travel, travelTo } from '../../support/clock';
import { addGame } from '../../support/games';
import { titlesAt, writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let author, moderator;

beforeEach(async () => {
  [author, moderator] = [await site.signIn('author'), await site.signIn('moderator')];
});

it('publishes a post with its tags, share links and Open Graph tags', async () => {
  const post = await writePost(author, {
    title: 'Café & "Co" <Player2>',
    body: 'The end is ||sad||. I met <Player2> today',
    tags: 'Co-op, co-op, RPG',
  });
  const page = await site.guest.visit(post.path);
  expect(post.path).toBe(`/blog/${post.id}-cafe-co-player2`);
  expect([page.text('h1'), page.text('.article .prose')]).toEqual([
    post.title,
    'The end is sad. I met <Player2> today',
  ]);
  expect(page.texts('[rel=tag]')).toEqual(['Co-op', 'RPG']);
  expect(page.attribute('[property="og:title"]', 'content')).toBe(post.title);
  expect(page.attribute('[property="og:description"]', 'content')).toContain('The end is [spoiler].');
  expect(page.attribute('[rel=canonical]', 'href')).toBe(site.url + post.path);
  expect(new URL(page.attribute('.share a[href*=reddit]', 'href')).searchParams.get('url')).toBe(
    site.url + post.path,
  );
  expect((await site.guest.visit('/blog')).body).not.toContain('sad');
});

it.each(['🤔', 'ゼルダの伝説', '???', '100%'])('gives the title %s a working address', async (title) => {
  const page = await site.guest.get((await writePost(author, { title })).path);
  expect([page.status, page.text('h1')]).toEqual([200, title]);
});

it('redirects any other slug to the current one', async () => {
  const post = await writePost(author, { title: 'Old name' });
  await author.submit(`/blog/${post.id}/edit`, { title: 'New name' });
  for (const path of [post.path, `/blog/${post.id}`]) {
    expect(await site.guest.get(`${path}?from=x`)).toMatchObject({
      status: 301,
      location: `/blog/${post.id}-new-name?from=x`,
    });
  }
});

it('saves a post of 200,000 characters whole, and refuses one more with the text kept', async () => {
  const [title, body] = ['👍'.repeat(200), '👍é '.repeat(66_666) + 'ab'];
  const post = await writePost(author, { title, body });
  expect((await author.visit(`/blog/${post.id}/edit`)).form().fields).toMatchObject({ title, body });
  const refused = await author.post('/blog/new', { title: `${title}x`, body: `${body}x` });
  expect(refused.errors).toEqual({
    title: 'Use at most 200 characters.',
    body: 'Use at most 200,000 characters.',
  });
  expect(refused.form().fields.body).toBe(`${body}x`);
});

it('gives 404 for a draft and 403 for a post that is someone else’s, and shows Edit only to who may', async () => {
  const [draft, published, other] = [
    await writePost(author, { status: 'draft' }),
    await writePost(author),
    await site.signIn('author'),
  ];
  for (const visitor of [site.guest, other])
    expect((await visitor.get(`/blog/${draft.id}`)).status).toBe(404);
  for (const action of ['edit', 'delete']) {
    expect((await other.post(`/blog/${draft.id}/${action}`, draft)).status).toBe(404);
    expect((await other.post(`/blog/${published.id}/${action}`, published)).status).toBe(403);
  }
  const offersEdit = async (visitor) => (await visitor.visit(published.path)).has('a[href$="/edit"]');
  expect([await offersEdit(other), await offersEdit(author), await offersEdit(moderator)]).toEqual([
    false,
    true,
    true,
  ]);
  expect((await author.visit(draft.path)).text()).toContain('This is a draft');
});

it('shows the second of two editors the conflict and both texts, and then takes their choice', async () => {
  const post = await writePost(author);
  const stale = await moderator.visit(`/blog/${post.id}/edit`);
  await author.submit(`/blog/${post.id}/edit`, { body: 'The first edit' });
  const conflict = await moderator.submit(stale, { body: 'The second edit' });
  expect([conflict.status, conflict.text('#saved-text'), conflict.form().fields.body]).toEqual([
    409,
    'The first edit',
    'The second edit',
  ]);
  expect((await moderator.follow(moderator.submit(conflict))).text('.article .prose')).toBe(
    'The second edit',
  );
});

it('previews without saving', async () => {
  const preview = await author.submit('/blog/new', { body: '**Bold**', _intent: 'preview' });
  expect([preview.status, preview.text('.editor__preview strong'), preview.errors]).toEqual([
    200,
    'Bold',
    {},
  ]);
  expect((await author.visit('/account/posts')).has('.table')).toBe(false);
});

it('is about games by their titles, and saves nothing if one is unknown or ambiguous', async () => {
  const doom = await addGame(moderator, { title: 'Doom', releaseDate: '1993' });
  await addGame(moderator, { title: 'Doom', releaseDate: '2016' });
  await addGame(moderator, { title: 'Papers, Please' });
  const attempt = (games) => author.submit('/blog/new', { title: 'About', body: 'Text', games });
  expect((await attempt('Quake')).errors.games).toContain('no game “Quake”');
  expect((await attempt('Doom')).errors.games).toContain('Doom (1993), Doom (2016)');
  expect((await author.visit('/account/posts')).has('.table')).toBe(false);

  const post = await writePost(author, { games: 'papers, please\ndoom (1993)' });
  expect((await site.guest.visit(post.path)).texts('.subjects a')).toEqual(['Doom', 'Papers, Please']);
  expect((await site.guest.visit(doom.path)).texts('.content-list h3')).toEqual([post.title]);
  expect((await author.visit(`/blog/${post.id}/edit`)).form().fields.games).toBe(
    'Doom (1993)\nPapers, Please',
  );
});

describe('deleting', () => {
  it('asks first, and can be undone', async () => {
    const post = await writePost(author, { tags: 'kept' });
    const question = await author.visit(`/blog/${post.id}/delete`);
    expect((await site.guest.get(post.path)).status).toBe(200);
    const after = await author.follow(author.submit(question));
    expect((await author.get(post.path)).status).toBe(404);
    await author.submit(after, {}, '.flash form');
    expect((await site.guest.visit(post.path)).texts('[rel=tag]')).toEqual(['kept']);
  });

  it('by staff cannot be undone by the author, nor the author’s own by staff', async () => {
    const [removed, withdrawn] = [await writePost(author), await writePost(author)];
    await moderator.post(`/blog/${removed.id}/delete`);
    await author.post(`/blog/${withdrawn.id}/delete`);
    expect((await author.post(`/blog/${removed.id}/restore`)).status).toBe(404);
    expect((await moderator.post(`/blog/${withdrawn.id}/restore`)).status).toBe(404);
    expect((await author.visit('/account/posts?status=deleted')).texts('td strong')).toEqual([
      withdrawn.title,
    ]);
    expect((await (await site.signIn('admin')).post(`/blog/${removed.id}/restore`)).status).toBe(303);
  });

  it('cannot be undone by someone who has lost the right to the post since', async () => {
    const post = await writePost(author);
    await author.post(`/blog/${post.id}/delete`);
    await site.get(Members).changeRole(author.member, 'member');
    expect((await author.post(`/blog/${post.id}/restore`)).status).toBe(404);
  });

  it('is for good after 30 days', async () => {
    const post = await writePost(author, { tags: 'gone' });
    await author.post(`/blog/${post.id}/delete`);
    const rowsAfter = async (days) => {
      travel(days * DAY);
      await site.get(Erasure).emptyBin();
      return [
        ...(await site.database.query(`SELECT 1 FROM posts WHERE id = ${post.id}`)),
        ...(await site.database.query(
          `SELECT 1 FROM term_links WHERE itemType = 'post' AND itemId = ${post.id}`,
        )),
      ].length;
    };
    expect([await rowsAfter(29), await rowsAfter(2)]).toEqual([2, 0]);
  });
});

describe('scheduling', () => {
  async function isPublicAt(time, post) {
    travelTo(time);
    await site.settle();
    return (await titlesAt(site.guest, '/blog')).includes(post.title);
  }

  it('goes by the local time that was typed, beyond a change of the clocks', async () => {
    travelTo('2040-03-01T12:00Z');
    const inBerlin = await site.signIn('author');
    await inBerlin.submit('/account/profile', { timeZone: 'Europe/Berlin' });
    const post = await writePost(inBerlin, { publishAt: '2040-04-01T09:00' });
    expect((await inBerlin.visit(`/blog/${post.id}/edit`)).form().fields.publishAt).toBe('2040-04-01T09:00');
    expect((await site.guest.get(post.path)).status).toBe(404);
    expect([
      await isPublicAt('2040-04-01T06:59:59Z', post),
      await isPublicAt('2040-04-01T07:00:00Z', post),
    ]).toEqual([false, true]);
  });

  it('follows a post that is postponed or withdrawn', async () => {
    travelTo('2041-01-01T00:00Z');
    const writer = await site.signIn('author');
    const [postponed, withdrawn] = [
      await writePost(writer, { publishAt: '2041-01-02T00:00' }),
      await writePost(writer, { publishAt: '2041-01-02T00:00' }),
    ];
    await writer.submit(`/blog/${postponed.id}/edit`, { publishAt: '2041-01-04T00:00' });
    await writer.submit(`/blog/${withdrawn.id}/edit`, { status: 'draft' });
    expect([
      await isPublicAt('2041-01-03', postponed),
      await isPublicAt('2041-01-05', postponed),
      await isPublicAt('2041-01-05', withdrawn),
    ]).toEqual([false, true, false]);
  });

  it('keeps the moment of publication through an edit, whatever the host’s zone', async () => {
    travelTo('2042-06-01T00:10:20.345Z');
    const writer = await site.signIn('author');
    const post = await writePost(writer);
    travel(30 * MINUTE);
    const page = await writer.follow(writer.submit(`/blog/${post.id}/edit`, { body: 'Edited' }));
    expect([page.attribute('.article time', 'datetime'), page.text('.article time')]).toEqual([
      '2042-06-01T00:10:20.345Z',
      '1 Jun 2042',
    ]);
  });
});

describe('a choice that cannot be applied is refused', () => {
  it('a category that is gone', async () => {
    const answer = await author.post('/blog/new', { title: 'Filed', body: 'Words.', categories: [999] });
    expect([answer.status, answer.text('.form-problems')]).toEqual([
      422,
      expect.stringContaining('no longer exists'),
    ]);
  });

  it('a blog that is not the writer’s to choose', async () => {
    const [post, member] = [await writePost(author), await apiFor(site, await site.signIn())];
    const answers = [
      await member.post('/posts', { title: 'Mine', body: 'Words.', blog: 'site' }),
      await (await apiFor(site, moderator)).patch(`/posts/${post.id}`, { blog: 'personal' }),
    ];
    expect(answers.map(({ status }) => status)).toEqual([422, 422]);
  });
});

it('keeps a tag with a comma in it through an edit', async () => {
  const post = await writePost(author, { tags: '"Papers, Please", puzzle' });
  const page = await author.follow(author.submit(`/blog/${post.id}/edit`));
  expect(page.texts('[rel=tag]')).toEqual(['Papers, Please', 'puzzle']);
});

it('does not let an older form of a category undo a change', async () => {
  const admin = await site.signIn('admin');
  const { id } = await site.get(Terms).create(CATEGORY, { name: 'Guides', description: '' });
  const path = `/admin/categories/${id}/edit`;
  const older = await admin.visit(path);
  await admin.submit(path, { description: 'How to.' });
  await admin.submit(older, { name: 'Walkthroughs' });
  expect((await admin.visit(path)).form().fields).toMatchObject({
    name: 'Walkthroughs',
    description: 'How to.',
  });
});
