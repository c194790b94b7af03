import { ContentChanged, ContentErased, DAY, Events } from '../../../src/framework';
import { Members, Screening, StaffActed } from '../../../src/modules/auth';
import { Erasure, Writings } from '../../../src/modules/writing';
import { Message, MessageContent, Topic } from '../../../src/modules/forum';
import { travel } from '../../support/clock';
import { addForum, confirming, forumRow, messagesAt, reply, startTopic, topicsAt } from '../../support/forum';
import { useSite } from '../../support/site';

const site = useSite();
let forum, ada, ben, moderator, admin, topic;

beforeAll(async () => void (admin = await site.signIn('admin')));
beforeEach(async () => {
  moderator = await site.signIn('moderator');
  [forum, ada, ben] = [await addForum(site), await site.signIn(), await site.signIn()];
  topic = await startTopic(ada, forum);
});
afterEach(() => jest.restoreAllMocks());

/** The events of one class that `action` causes. */
async function eventsOf(kind, action) {
  const spy = jest.spyOn(site.get(Events), 'announce');
  await action();
  const events = spy.mock.calls.map(([event]) => event).filter((event) => event instanceof kind);
  spy.mockRestore();
  return events as never[];
}

const idsIn = (events, type) =>
  [...new Set(events.filter((event) => event.type === type).flatMap(({ ids }) => ids))].sort(
    (a: number, b: number) => a - b,
  );

describe('a moderator', () => {
  it('pins and locks, on the record', async () => {
    const acts = await eventsOf(StaffActed, async () => {
      for (const action of ['pin', 'lock'])
        await moderator.submit(topic.path, {}, `form[action$="/${action}"]`);
    });
    expect(acts).toMatchObject([
      { deed: { what: { text: 'pinned “{title}”' } } },
      { deed: { what: { text: 'locked “{title}”' } } },
    ]);
    expect((await site.guest.visit(forum.path)).texts('.board .badge')).toEqual(['Pinned', 'Locked']);
    expect(await topicsAt(moderator, '/admin/topics?status=locked')).toEqual([topic.title]);
    expect((await ada.get(`${topic.base}/edit`)).status).toBe(403);
    for (const action of ['pin', 'lock']) await moderator.post(`${topic.base}/${action}/delete`);
    expect((await site.guest.visit(forum.path)).texts('.board .badge')).toEqual([]);
  });

  it('hides a topic with its replies, says why, and restores it', async () => {
    const message = await reply(ben, topic);
    const acts = await eventsOf(StaffActed, () =>
      moderator.submit(`${topic.base}/hide`, { reason: 'Off topic' }),
    );
    expect(acts).toMatchObject([{ deed: { reason: 'Off topic', tell: { memberId: ada.member.id } } }]);
    for (const path of [topic.path, message.path]) expect((await ben.get(path)).status).toBe(404);
    expect((await forumRow(site.guest, forum)).counts).toBe('0 topics 0 messages');
    expect(await topicsAt(moderator, '/admin/topics?status=hidden')).toEqual([topic.title]);
    await moderator.post(`${topic.base}/restore`);
    expect(await forumRow(site.guest, forum)).toMatchObject({
      counts: '1 topic 2 messages',
      lastPath: message.path,
    });
  });

  it('moves a topic, and every message of it is announced', async () => {
    const [message, staffRoom] = [await reply(ben, topic), await addForum(site, { readRole: 'moderator' })];
    const changes = await eventsOf(ContentChanged, () =>
      confirming(moderator, `${topic.base}/move`, { forumId: staffRoom.id }),
    );
    expect([idsIn(changes, 'topic'), idsIn(changes, 'message')]).toEqual([
      [topic.id],
      [topic.openingId, message.id],
    ]);
    expect((await ben.get(message.path)).status).toBe(404);
    expect((await forumRow(moderator, staffRoom)).counts).toBe('1 topic 2 messages');
    expect((await forumRow(moderator, forum)).counts).toBe('0 topics 0 messages');
  });

  it('splits off the chosen replies, or all from one on', async () => {
    const [a, b, c, d] = [
      await reply(ben, topic),
      await reply(ada, topic),
      await reply(ben, topic),
      await reply(ada, topic),
    ];
    const split = (fields) => confirming(moderator, `${topic.base}/split`, { title: 'Aside', ...fields });
    expect((await split({ messages: topic.openingId })).errors).toEqual({
      messages: 'Choose at least one reply.',
    });
    const { location } = await split({ messages: [c.id, a.id] });
    expect(await messagesAt(site.guest, location)).toEqual([a.body, c.body]);
    expect((await site.guest.get(c.path)).location).toBe(`${location}#message-${c.id}`);
    expect(await messagesAt(site.guest, (await split({ messages: b.id, takesLater: 1 })).location)).toEqual([
      b.body,
      d.body,
    ]);
    expect(await messagesAt(site.guest, topic.path)).toEqual([topic.body]);
  });

  it('merges a topic into another, with its poll, watchers and address', async () => {
    const older = await startTopic(ben, forum, {
      body: 'Older',
      pollQuestion: 'Which?',
      pollOptions: 'A\nB',
    });
    const newer = await startTopic(ada, forum, { body: 'Newer' });
    const [first, second] = [await reply(ben, newer), await reply(ben, older)];
    const merge = (from, into) => confirming(moderator, `${from.base}/merge`, { into });
    for (const into of [older.path, 'nonsense', '999999'])
      expect((await merge(older, into)).status).toBe(422);
    await merge(older, `${site.url}${newer.path}?page=1`);
    expect(await messagesAt(site.guest, older.path)).toEqual(['Newer', 'Older', first.body, second.body]);
    await merge(newer, topic.id);
    const page = await ben.visit(older.path);
    expect([page.path, page.text('#poll legend')]).toEqual([topic.path, 'Which?']);
    expect(page.text()).toContain('Stop watching');
    expect((await forumRow(site.guest, forum)).counts).toBe('1 topic 5 messages');
  });

  it('cannot lose a poll or uncover a hidden topic by merging', async () => {
    const poll = { pollQuestion: 'Which?', pollOptions: 'A\nB' };
    const [one, two] = [await startTopic(ben, forum, poll), await startTopic(ben, forum, poll)];
    expect((await moderator.post(`${one.base}/merge`, { into: two.id })).errors.into).toContain(
      'Both topics have a poll',
    );
    await moderator.post(`${one.base}/hide`);
    expect((await moderator.post(`${one.base}/merge`, { into: topic.id })).errors.into).toContain(
      'Restore or approve',
    );
  });
});

describe('an opening message', () => {
  it('that is held keeps its topic for its author and staff until it is approved', async () => {
    const events = site.get(Events);
    const announce = events.announce.bind(events);
    jest
      .spyOn(events, 'announce')
      .mockImplementation((event) =>
        announce(event instanceof Screening ? Object.assign(event, { isHeld: true }) : event),
      );
    const held = await startTopic(ben, forum);
    expect([await topicsAt(ada, forum.path), (await ada.get(held.path)).status]).toEqual([
      [topic.title],
      404,
    ]);
    for (const visitor of [ben, moderator]) expect(await topicsAt(visitor, forum.path)).toContain(held.title);
    expect(await topicsAt(ben, '/forum/latest')).not.toContain(held.title);
    await site.get(Writings).setStanding(site.get(MessageContent), [held.openingId], 'shown');
    expect(await topicsAt(ada, forum.path)).toEqual([held.title, topic.title]);
  });

  it('that leaves with its author leaves the replies of others standing', async () => {
    const [alone, message] = [await startTopic(ada, forum), await reply(ben, topic)];
    await reply(ada, topic);
    const erased = await eventsOf(ContentErased, () =>
      site.get(Members).delete(ada.member, { eraseWriting: true }),
    );
    expect(idsIn(erased, 'topic')).toEqual([alone.id]);
    expect(await messagesAt(site.guest, topic.path)).toEqual([
      'The message that opened this topic has been removed.',
      message.body,
    ]);
    expect((await site.guest.visit(forum.path)).body).not.toContain(ada.member.username);
    expect(await forumRow(site.guest, forum)).toMatchObject({
      counts: '1 topic 2 messages',
      lastPath: message.path,
    });
  });

  it('that was hidden does not uncover its topic when its author leaves', async () => {
    const message = await reply(ben, topic);
    await moderator.post(`${topic.base}/hide`);
    await site.get(Members).delete(ada.member, { eraseWriting: false });
    expect((await site.guest.get(topic.path)).status).toBe(404);
    await moderator.post(`${topic.base}/restore`);
    expect((await messagesAt(site.guest, topic.path))[1]).toBe(message.body);
  });

  it('that expires in the bin takes its topic along', async () => {
    const message = await reply(ben, topic);
    await moderator.post(`/forum/messages/${topic.openingId}/delete`);
    travel(31 * DAY);
    const erased = await eventsOf(ContentErased, () => site.get(Erasure).emptyBin());
    expect([idsIn(erased, 'topic'), idsIn(erased, 'message')]).toEqual([
      [topic.id],
      [topic.openingId, message.id],
    ]);
    expect(await site.database.getRepository(Topic).existsBy({ id: topic.id })).toBe(false);
    expect(await site.database.getRepository(Message).countBy({ topicId: topic.id })).toBe(0);
  });
});

describe('an admin', () => {
  it('adds, orders, renames and deletes categories and forums', async () => {
    await admin.submit('/admin/forums/categories/new', { name: 'Tabletop' });
    const section = 'section:has(h2:contains("Tabletop"))';
    const newPath = (await admin.visit('/admin/forums')).attribute(`${section} a[href*="/new"]`, 'href');
    const category = `/admin/forums/categories/${/\d+/.exec(newPath)[0]}`;
    for (const name of ['Dice', 'Cards']) await admin.submit(newPath, { name });
    await admin.submit('/admin/forums', { direction: 'up' }, `${section} li:last-child form`);
    await admin.post(`${category}/shift`, { direction: 'up' });
    await admin.submit(`${category}/edit`, { name: 'Tabletop games' });
    const index = await site.guest.visit('/forum');
    expect([index.texts('main h2').at(-2), index.texts(`${section} h3`)]).toEqual([
      'Tabletop games',
      ['Cards', 'Dice'],
    ]);
    expect((await admin.post(`${category}/delete`)).text()).toContain('Move or delete the forums');
    for (const { attribs } of (await admin.visit('/admin/forums')).$(`${section} li a[href$=delete]`))
      await admin.submit(attribs.href);
    await admin.post(`${category}/delete`);
    expect((await admin.visit('/admin/forums')).text()).not.toContain('Tabletop');
  });

  it('closes a forum to guests, and all in it is announced', async () => {
    const edit = (fields) => admin.submit(`/admin/forums/${forum.id}/edit`, fields);
    expect(Object.keys((await edit({ postRole: 'guest' })).errors)).toEqual(['postRole']);
    expect(Object.keys((await edit({ categoryId: 999_999 })).errors)).toEqual(['categoryId']);
    expect((await site.guest.get(topic.path)).status).toBe(200);
    const changes = await eventsOf(ContentChanged, () => edit({ readRole: 'member' }));
    expect(['forum', 'topic', 'message'].map((type) => idsIn(changes, type))).toEqual([
      [forum.id],
      [topic.id],
      [topic.openingId],
    ]);
    expect([(await site.guest.get(topic.path)).status, (await ben.get(topic.path)).status]).toEqual([
      404, 200,
    ]);
  });

  it('is asked where the topics of a deleted forum should go', async () => {
    const [heir, path] = [await addForum(site), `/admin/forums/${forum.id}/delete`];
    for (const forumId of ['', forum.id]) expect((await admin.submit(path, { forumId })).status).toBe(422);
    await admin.submit(path, { forumId: heir.id });
    expect([(await site.guest.get(forum.path)).status, await topicsAt(site.guest, heir.path)]).toEqual([
      404,
      [topic.title],
    ]);
  });
});

it('lets no member bring a message back into a topic that has been locked since', async () => {
  const message = await reply(ben, topic);
  await ben.post(`${message.path}/delete`);
  await moderator.post(`${topic.base}/lock`);
  expect((await ben.post(`${message.path}/restore`)).status).toBe(404);
  expect(await messagesAt(ben, topic.path)).toEqual([topic.body]);
});
