import { NewTopicForm, Topics } from '../../../src/modules/forum';
import { addForum, addReplies, confirming, forumRow, reply, startTopic, topicsAt } from '../../support/forum';
import { addGame } from '../../support/games';
import { useSite } from '../../support/site';

const site = useSite();
let forum, ada, ben, moderator;

beforeEach(async () => {
  moderator = await site.signIn('moderator');
  [forum, ada, ben] = [await addForum(site), await site.signIn(), await site.signIn()];
});

async function addTopics(count) {
  const topics = [];
  while (topics.length < count) {
    const form = {
      ...new NewTopicForm(),
      forumId: forum.id,
      title: `Number ${topics.length}`,
      body: 'Words',
    };
    topics.push(await site.get(Topics).start(await site.createMember(), form));
  }
  return topics;
}

it('marks what is unread, and jumps to the first unread message', async () => {
  const topic = await startTopic(ada, forum);
  const ids = await addReplies(site, ada, topic, 22);
  const jump = async () => (await ben.get(`${topic.base}/unread`)).location;
  expect([(await forumRow(ben, forum)).isUnread, await jump()]).toEqual([
    true,
    `${topic.path}#message-${topic.openingId}`,
  ]);
  await ben.visit(topic.path);
  expect(await jump()).toBe(`${topic.path}?page=2#message-${ids[19]}`);
  expect(await topicsAt(ben, '/forum/unread')).toContain(topic.title);
  await ben.visit(`${topic.path}?page=2`);
  await ben.visit(topic.path);
  expect(await topicsAt(ben, '/forum/unread')).not.toContain(topic.title);
  expect((await forumRow(ben, forum)).isUnread).toBe(false);
  const news = await reply(ada, topic);
  expect([(await ben.visit(forum.path)).has('.board__row--unread'), await jump()]).toEqual([
    true,
    news.place,
  ]);
});

it('jumps past an opening message that a merge put before older replies', async () => {
  const [older, newer] = [await startTopic(ada, forum), await startTopic(ada, forum)];
  await confirming(moderator, `${older.base}/merge`, { into: newer.id });
  await ben.visit(newer.path);
  const news = await reply(ada, newer);
  expect((await ben.get(`${newer.base}/unread`)).location).toBe(news.place);
});

it('marks one forum or all as read, and counts nothing from before a member joined', async () => {
  const other = await addForum(site);
  const [here, there] = [await startTopic(ada, forum), await startTopic(ada, other)];
  await ben.post(`${forum.path}/read`);
  expect([(await forumRow(ben, forum)).isUnread, (await forumRow(ben, other)).isUnread]).toEqual([
    false,
    true,
  ]);
  await ben.post('/forum/read');
  await reply(ada, here);
  expect(await topicsAt(ben, '/forum/unread')).toEqual([here.title]);
  const newcomer = await site.signIn('member', { createdAt: new Date() });
  await reply(ada, there);
  expect(await topicsAt(newcomer, '/forum/unread')).toEqual([there.title]);
});

it('leaves the guests’ cached pages alone when a member reads', async () => {
  const topic = await startTopic(ada, forum);
  const paths = ['/forum', '/forum/latest', (await site.guest.visit(forum.path)).path, topic.path];
  for (const path of paths) await site.guest.get(path);
  await ben.visit(topic.path);
  await ben.post('/forum/read');
  for (const path of paths) expect((await site.guest.get(path)).headers['x-cache']).toBe('hit');
});

it('lists the latest by their last message, and the unanswered', async () => {
  const [first, second] = [await startTopic(ada, forum), await startTopic(ada, forum)];
  await reply(ben, first);
  expect((await topicsAt(site.guest, '/forum/latest')).slice(0, 2)).toEqual([first.title, second.title]);
  const unanswered = await topicsAt(site.guest, '/forum/unanswered');
  expect([unanswered[0], unanswered.includes(first.title)]).toEqual([second.title, false]);
});

it('shows each topic once over several pages, the pinned ones first', async () => {
  const topics = await addTopics(27);
  for (const { id } of [topics[0], topics[13]]) await moderator.post(`/forum/topics/${id}/pin`);
  const titles = [
    ...(await topicsAt(site.guest, forum.path)),
    ...(await topicsAt(site.guest, `${forum.path}?page=2`)),
  ];
  expect(titles.slice(0, 3)).toEqual(['Number 13', 'Number 0', 'Number 26']);
  expect(titles.toSorted()).toEqual(topics.map(({ title }) => title).sort());
});

it('has feeds of all new topics, of a forum and of a topic', async () => {
  const topic = await startTopic(ada, forum, { body: 'The **whole** text' });
  await reply(ben, topic);
  const itemsOf = async (path) => {
    const link = (await site.guest.visit(path)).attribute('head link[href$="feed.json"]', 'href');
    return (await site.guest.get(new URL(link, site.url).pathname)).json.items;
  };
  expect((await itemsOf('/forum'))[0]).toMatchObject({
    title: topic.title,
    content_html: expect.stringContaining('<strong>whole</strong>'),
  });
  expect((await itemsOf(forum.path)).map(({ title }) => title)).toEqual([topic.title]);
  expect((await itemsOf(topic.path)).map(({ title }) => title)).toEqual([`Re: ${topic.title}`, topic.title]);
});

it('keeps a private forum out of every list, count, feed, game page and profile', async () => {
  const secret = await addForum(site, { name: 'Secret room', readRole: 'moderator' });
  const game = await addGame(moderator, { title: 'Lantern Keeper' });
  const topic = await startTopic(moderator, secret, {
    title: 'Secret plan',
    body: 'Secret words',
    games: game.title,
  });
  const profile = `/members/${moderator.member.username}`;
  const pages = [
    '/',
    '/forum',
    '/forum/latest',
    '/forum/unanswered',
    game.path,
    profile,
    `${profile}/messages`,
  ];
  const own = [secret.path, topic.path, `/forum/messages/${topic.openingId}`];
  const feeds = [secret.path, topic.base].map((path) => `${path}/feed.atom`);
  for (const path of [...pages, ...own]) expect((await moderator.visit(path)).body).toContain('Secret plan');
  for (const visitor of [site.guest, ada]) {
    for (const path of [...pages, '/forum/feed.atom'])
      expect((await visitor.visit(path)).body).not.toContain('Secret');
    for (const path of [...own, ...feeds]) expect((await visitor.get(path)).status).toBe(404);
  }
  const open = await startTopic(ada, forum);
  for (const path of ['/forum/unread', '/forum/topics/new', `${open.base}/reply?quote=${topic.openingId}`])
    expect((await ada.visit(path)).body).not.toContain('Secret');
  expect((await ada.get(`/forum/messages/${topic.openingId}/quotation`)).status).toBe(404);
  expect((await ada.post(`${topic.base}/reply`, { body: 'Hello' })).status).toBe(404);
  expect((await ada.post('/forum/topics/new', { forumId: secret.id, title: 'T', body: 'B' })).errors).toEqual(
    { forumId: 'Choose a forum from the list.' },
  );
});

it('lets only the roles of a forum start topics and reply', async () => {
  const news = await addForum(site, { postRole: 'moderator', replyRole: 'author' });
  const topic = await startTopic(moderator, news);
  expect((await ada.visit(news.path)).has('a[href*="topics/new"]')).toBe(false);
  expect((await ada.post('/forum/topics/new', { forumId: news.id, title: 'T', body: 'B' })).status).toBe(422);
  expect((await ada.post(`${topic.base}/reply`, { body: 'B' })).status).toBe(403);
  await reply(await site.signIn('author'), topic);
  expect((await forumRow(ada, news)).counts).toBe('1 topic 2 messages');
});

it('makes no more queries for full pages than for nearly empty ones', async () => {
  const topic = await startTopic(ada, forum);
  async function counts() {
    const numbers = [];
    for (const path of ['/forum', (await ben.visit(forum.path)).path, '/forum/latest', topic.path]) {
      await ben.visit(path);
      await addReplies(site, ada, topic, 1);
      await ben.visit(topic.path);
      await site.settle();
      numbers.push(
        (await site.queriesOf(() => ben.get(path))).filter((sql) => !/notification/.test(sql)).length,
      );
    }
    return numbers;
  }
  // So that both times the page is made for Ben, and is not the shared one.
  await ben.post(`/forum/messages/${topic.openingId}/like`);
  const few = await counts();
  await addTopics(8);
  for (const id of await addReplies(site, moderator, topic, 8)) await ben.post(`/forum/messages/${id}/like`);
  await startTopic(ada, await addForum(site));
  expect(await counts()).toEqual(few);
  expect(Math.max(...few)).toBeLessThanOrEqual(8);
});
