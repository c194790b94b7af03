import { apiFor } from '../../support/api';
import { addForum, messagesAt, reply, startTopic } from '../../support/forum';
import { decide, LINK, logOf, queueOf, report } from '../../support/moderation';
import { useSite } from '../../support/site';

const POLL = { pollQuestion: 'Which?', pollOptions: 'A\nB' };

const site = useSite();
let forum, ada, ben, moderator, admin;

beforeAll(async () => {
  [moderator, admin, forum] = [
    await site.signIn('moderator'),
    await site.signIn('admin'),
    await addForum(site),
  ];
});
beforeEach(async () => {
  [ada, ben] = [await site.signIn(), await site.signIn()];
});

const vote = async (member, topic) =>
  member.post(`${topic.base}/poll/vote`, {
    options: (await member.visit(topic.path)).attribute('[name=options]', 'value'),
  });

describe('a newcomer’s edit that adds a link', () => {
  it('waits with its title, while the topic stays as it was', async () => {
    const topic = await startTopic(ada, forum);
    const message = await reply(ben, topic);
    const own = await ada.follow(ada.submit(`${topic.base}/edit`, { title: 'Buy now', body: LINK }));
    expect(own.flash).toContain('Your edit will appear once');
    expect(own.text('.held-edit')).toMatch(/Buy now.*outside\.example/);
    for (const visitor of [site.guest, ben]) {
      expect(await messagesAt(visitor, topic.path)).toEqual([topic.body, message.body]);
      expect((await visitor.visit(topic.path)).text()).not.toMatch(/Buy now|outside\.example|Edited/);
    }
    expect((await ada.visit(`${topic.base}/edit`)).form().fields).toMatchObject({
      title: 'Buy now',
      body: LINK,
    });
    await decide(moderator, 'approve', 'message', { id: topic.openingId });
    const page = await site.guest.visit(topic.path);
    expect([page.text('h1'), page.texts('.message .prose')[0]]).toEqual(['Buy now', LINK]);
    const history = await ada.visit(`/forum/messages/${topic.openingId}/history`);
    expect(history.texts('.message__source')).toEqual([LINK, topic.body]);
    expect(history.text('.message strong')).toBe(topic.title);
  });

  it('of a reply leaves no trace if it is rejected', async () => {
    const topic = await startTopic(moderator, forum);
    const message = await reply(ada, topic);
    expect((await ada.follow(ada.submit(`${message.path}/edit`, { body: LINK }))).flash).toContain(
      'Your edit',
    );
    expect((await ada.visit(`${message.path}/edit`)).form().fields).toMatchObject({ body: LINK });
    await decide(moderator, 'reject', 'message', message);
    expect((await ada.visit(`${message.path}/history`)).texts('.message__source')).toEqual([message.body]);
  });
});

describe('hiding a topic', () => {
  it('that waits, and undoing that, leaves it waiting', async () => {
    const topic = await startTopic(ada, forum, { body: LINK });
    const hidden = await moderator.follow(moderator.post(`${topic.base}/hide`));
    await moderator.submit(hidden, {}, '.flash form');
    expect((await site.guest.get(topic.path)).status).toBe(404);
    expect(await queueOf(moderator)).toContain(topic.title);
  });

  it('closes its reports until it is restored, and is logged once', async () => {
    const topic = await startTopic(ada, forum);
    await report(ben, 'message', await reply(ada, topic));
    for (let times = 0; times < 2; times++) await moderator.post(`${topic.base}/hide`);
    expect(await queueOf(moderator)).not.toContain(`Re: ${topic.title}`);
    expect((await logOf(admin)).filter((entry) => entry.includes(`“${topic.title}”`))).toHaveLength(1);
    await moderator.post(`${topic.base}/restore`);
    expect(await queueOf(moderator)).toContain(`Re: ${topic.title}`);
  });
});

it('takes away a removed spammer’s votes and likes, and gives them back with Undo', async () => {
  const [topic, spammer] = [await startTopic(ada, forum, POLL), await site.signIn()];
  for (const member of [ben, spammer]) {
    await vote(member, topic);
    await member.post(`/forum/messages/${topic.openingId}/like`);
  }
  const removal = `/admin/moderation/members/${spammer.member.id}/removal`;
  const shown = async () => (await site.guest.visit(topic.path)).text();
  expect((await moderator.post(removal, { reason: 'Spam' })).status).toBe(303);
  expect(await shown()).toMatch(/1 voter\b.*1 like\b/);
  await moderator.post(`${removal}/delete`);
  expect(await shown()).toMatch(/2 votes.*2 likes/);
});

describe('a PATCH of a topic', () => {
  it('pins and locks for staff, without counting as an edit', async () => {
    const [topic, api] = [await startTopic(ada, forum), await apiFor(site, admin)];
    const marks = { isPinned: true, isLocked: true };
    expect((await api.patch(`/topics/${topic.id}`, marks)).json).toMatchObject(marks);
    expect((await site.guest.visit(topic.path)).text()).not.toContain('Edited');
    const changes = { isLocked: false, title: 'Open again' };
    expect((await api.patch(`/topics/${topic.id}`, changes)).json).toMatchObject({
      ...changes,
      isPinned: true,
    });
  });

  it('says so when the edit has to wait', async () => {
    const [topic, api] = [await startTopic(ada, forum), await apiFor(site, ada)];
    const answer = await api.patch(`/topics/${topic.id}`, { title: 'Held', body: LINK });
    expect([answer.status, answer.json.title]).toEqual([202, topic.title]);
  });

  it('changes nothing if a member asks for that', async () => {
    const [topic, api] = [await startTopic(ada, forum), await apiFor(site, ada)];
    expect((await api.patch(`/topics/${topic.id}`, { isPinned: true, title: 'Mine' })).status).toBe(422);
    expect((await api.get(`/topics/${topic.id}`)).json).toMatchObject({
      isPinned: false,
      title: topic.title,
    });
  });
});

it('does not open a forum again through a form that was shown before it was closed', async () => {
  const room = await addForum(site);
  const path = `/admin/forums/${room.id}/edit`;
  const stale = await admin.visit(path);
  await admin.submit(path, { readRole: 'moderator' });
  await admin.submit(stale, { name: 'Renamed' });
  expect([(await site.guest.get(room.path)).status, (await admin.visit(room.path)).text('h1')]).toEqual([
    404,
    'Renamed',
  ]);
});

it('asks before an edit removes a poll that has votes', async () => {
  const topic = await startTopic(ada, forum, POLL);
  await vote(ben, topic);
  const question = await admin.submit(
    `${topic.base}/edit`,
    { pollQuestion: '', pollOptions: '' },
    '#topic-form',
  );
  expect([question.status, (await site.guest.visit(topic.path)).has('#poll')]).toEqual([422, true]);
  await admin.submit(question, { removesVotes: 1 });
  expect((await site.guest.visit(topic.path)).has('#poll')).toBe(false);
});

describe('a topic about an item', () => {
  const fields = () => ({ forumId: forum.id, title: 'News', body: 'Seen this?' });

  it('is led to, and a second one is started only on purpose', async () => {
    const path = '/forum/topics/new?about=news-item:12';
    const secondTab = await ben.visit(path);
    const { location } = await ada.submit(path, fields());
    expect((await ben.get(path)).location).toBe(location);
    const refused = await ben.submit(secondTab, fields());
    expect([refused.status, refused.has(`main a[href="${location}"]`)]).toEqual([409, true]);
    expect((await ben.submit(refused)).status).toBe(303);
  });

  it('is not given away to those who may not read it', async () => {
    const [path, room] = [
      '/forum/topics/new?about=news-item:13',
      await addForum(site, { readRole: 'admin' }),
    ];
    await admin.submit(path, { ...fields(), forumId: room.id }, '#topic-form');
    expect((await ada.submit(path, fields())).status).toBe(303);
  });
});
