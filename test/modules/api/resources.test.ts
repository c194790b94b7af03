import { apiFor } from '../../support/api';
import { addForum, startTopic } from '../../support/forum';
import { addGame } from '../../support/games';
import { titlesAt, writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let author, api, other, guest;

beforeEach(async () => {
  author = await site.signIn('author');
  [api, other, guest] = [
    await apiFor(site, author),
    await apiFor(site, await site.signIn()),
    await apiFor(site),
  ];
});

describe('posts', () => {
  it('are written, changed in part and deleted, with the same effect as on the pages', async () => {
    const admin = await site.signIn('admin');
    await admin.submit('/admin/categories', { name: 'Reviews' });
    const categories = (await guest.get('/posts/categories')).json.items;
    const created = await api.post('/posts', {
      title: 'By API',
      body: '*Hi* <Player2>',
      tags: 'one, two',
      categories: [categories[0].id],
    });
    expect(created).toMatchObject({ status: 201, location: `${site.url}/api/v1/posts/${created.json.id}` });
    expect(await titlesAt(site.guest, '/blog/tags/one')).toEqual(['By API']);

    const path = `/posts/${created.json.id}`;
    await api.patch(path, { title: 'Renamed' });
    expect((await guest.get(path)).json).toMatchObject({
      title: 'Renamed',
      html: '<p><em>Hi</em> &lt;Player2&gt;</p>\n',
      tags: ['one', 'two'],
      categories,
      publishedAt: created.json.publishedAt,
      version: 2,
    });
    expect((await api.patch(path, { body: 'Late', version: 1 })).status).toBe(409);
    expect([(await other.patch(path, { title: 'Mine' })).status, (await other.delete(path)).status]).toEqual([
      403, 403,
    ]);
    expect([(await api.delete(path)).status, (await guest.get(path)).status]).toEqual([204, 404]);
  });

  it('that are drafts are their author’s alone', async () => {
    const { id } = await writePost(author, { title: 'Unfinished', status: 'draft' });
    expect([(await api.get(`/posts/${id}`)).json.status, (await other.get(`/posts/${id}`)).status]).toEqual([
      'draft',
      404,
    ]);
    expect((await other.get('/posts')).body).not.toContain('Unfinished');
  });

  it('name each field that is wrong, or of the wrong type', async () => {
    const { status, json } = await api.post('/posts', {
      title: '',
      body: { toString: 1 },
      status: null,
      categories: 'x',
      version: 1.5,
    });
    expect([status, json.errors.map(({ field }) => field).sort()]).toEqual([
      422,
      ['body', 'categories', 'status', 'title', 'version'],
    ]);
    expect(
      (await api.post('/posts', { title: 'T', body: 'B', games: 'No such game' })).json.errors,
    ).toMatchObject([{ field: 'games' }]);
  });

  it('take only a JSON object, of at most 3 MB', async () => {
    const statusOf = async (body) => (await api.post('/posts', body)).status;
    expect([
      await statusOf('{"title":'),
      await statusOf([]),
      await statusOf({ body: 'x'.repeat(3 * 1024 * 1024) }),
    ]).toEqual([400, 400, 413]);
    expect(
      (
        await site
          .visitor()
          .postExactly('/api/v1/posts', { title: 'T' }, { authorization: `Bearer ${api.token}` })
      ).status,
    ).toBe(415);
  });

  it('count towards the same posting limit as the pages', async () => {
    for (let count = 0; count < 12; count++) await writePost(author);
    expect(await api.post('/posts', { title: 'T', body: 'B' })).toMatchObject({
      status: 429,
      headers: { 'retry-after': expect.any(String) },
    });
  });
});

it('reads games, with the catalogue’s filters', async () => {
  const staff = await site.signIn('moderator');
  const { id } = await addGame(staff, {
    title: 'Pokémon',
    platforms: 'Game Boy',
    releaseDate: '1996-02',
    price: '29.99',
  });
  await addGame(staff, { title: 'Pokémon Go' });
  expect((await guest.get('/games?q=pokemon')).json.total).toBe(2);
  expect((await guest.get('/games?platform=game-boy')).json.items).toEqual([
    (await guest.get(`/games/${id}`)).json,
  ]);
  expect((await guest.get(`/games/${id}`)).json).toMatchObject({
    releaseDate: '1996-02',
    price: { amount: 2999, currency: 'USD' },
  });
});

it('writes and reads comments in their threads, and none on what is hidden', async () => {
  const [post, draft] = [await writePost(author), await writePost(author, { status: 'draft' })];
  const comment = (client, fields) =>
    client.post('/comments', { itemType: 'post', itemId: post.id, ...fields });
  const first = (await comment(other, { body: 'First' })).json;
  const second = (await comment(other, { body: 'Second' })).json;
  const answer = (await comment(api, { body: 'Answer', parentId: first.id })).json;
  await other.patch(`/comments/${first.id}`, { body: 'First, edited' });
  expect((await guest.get(`/comments/on/post/${post.id}`)).json.items.map(({ body }) => body)).toEqual([
    'First, edited',
    'Answer',
    'Second',
  ]);
  expect((await site.guest.visit(post.path)).text()).toContain('First, edited');

  expect((await comment(other, { body: 'Hello', itemId: draft.id })).status).toBe(404);
  expect(
    (await comment(api, { body: 'Astray', itemId: draft.id, parentId: first.id })).json.errors,
  ).toMatchObject([{ field: 'parentId' }]);
  await comment(api, { body: 'Note to self', itemId: draft.id });
  expect((await other.get('/comments')).body).not.toContain('Note to self');
  expect([
    (await other.delete(`/comments/${answer.id}`)).status,
    (await other.delete(`/comments/${first.id}`)).status,
    // The post's author looks after its comments.
    (await api.delete(`/comments/${second.id}`)).status,
  ]).toEqual([403, 204, 204]);
});

describe('the forum', () => {
  it('takes topics and messages, and keeps a topic with replies from its author’s delete', async () => {
    const forum = await addForum(site);
    const topic = (await api.post('/topics', { forumId: forum.id, title: 'Which first?', body: 'Asking.' }))
      .json;
    const reply = (await other.post('/messages', { topicId: topic.id, body: 'This one.' })).json;
    await api.patch(`/topics/${topic.id}`, { title: 'Which one first?' });
    await other.patch(`/messages/${reply.id}`, { body: 'That one.' });
    expect((await guest.get(`/topics?forumId=${forum.id}`)).json.items).toMatchObject([
      { title: 'Which one first?', replyCount: 1 },
    ]);
    expect((await guest.get(`/messages/in/${topic.id}`)).json.items.map(({ body }) => body)).toEqual([
      'Asking.',
      'That one.',
    ]);

    expect([
      (await api.delete(`/topics/${topic.id}`)).status,
      (await api.delete(`/messages/${topic.openingId}`)).status,
    ]).toEqual([403, 403]);
    await other.delete(`/messages/${reply.id}`);
    expect([
      (await api.delete(`/topics/${topic.id}`)).status,
      (await guest.get(`/topics/${topic.id}`)).status,
    ]).toEqual([204, 404]);
  });

  it('shows and takes nothing where the member may not read', async () => {
    const forum = await addForum(site, { name: 'Hush', readRole: 'moderator' });
    const topic = await startTopic(await site.signIn('moderator'), forum, { title: 'Hush', body: 'Hush' });
    for (const path of ['/forums', '/topics', '/messages'])
      expect((await api.get(path)).body).not.toContain('Hush');
    for (const path of [`/topics/${topic.id}`, `/messages/in/${topic.id}`, `/topics?forumId=${forum.id}`])
      expect((await api.get(path)).status).toBe(404);
    expect((await api.post('/messages', { topicId: topic.id, body: 'Let me in' })).status).toBe(404);
    expect((await api.post('/topics', { forumId: forum.id, title: 'T', body: 'B' })).status).toBe(422);
  });
});
