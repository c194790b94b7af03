import { ago, DAY } from '../../../src/framework';
import { TopicContent } from '../../../src/modules/forum';
import { ExtendMergedTopics1798100001000 } from '../../../src/modules/forum/migrations/1798100001000-extend-merged-topics';
import { apiFor } from '../../support/api';
import {
  addForum,
  confirming,
  forumRow,
  messagesAt,
  reply,
  startTopic,
  storeReplies,
  topicsAt,
} from '../../support/forum';
import { decide } from '../../support/moderation';
import { useSite } from '../../support/site';

const WIDER = 'More people will be able to read';

const site = useSite();
let forum, staffRoom, ada, ben, moderator, admin, topic;

beforeAll(async () => {
  [moderator, admin] = [await site.signIn('moderator'), await site.signIn('admin')];
  staffRoom = await addForum(site, { readRole: 'moderator' });
});
beforeEach(async () => {
  [forum, ada, ben] = [await addForum(site), await site.signIn(), await site.signIn()];
  topic = await startTopic(ada, forum);
});

const merge = (from, into) => confirming(moderator, `${from.base}/merge`, { into: into.path });
const split = (from, fields) => confirming(moderator, `${from.base}/split`, { title: 'Aside', ...fields });

describe('the target of a merge', () => {
  it('may be typed as its title, even one that starts with a number', async () => {
    const bans = await startTopic(moderator, staffRoom, { title: `${topic.id}-week bans list` });
    const secret = await startTopic(moderator, staffRoom, { body: 'For staff' });
    await confirming(moderator, `${secret.base}/merge`, { into: bans.title.toUpperCase() });
    expect(await messagesAt(site.guest, topic.path)).toEqual([topic.body]);
    expect(await messagesAt(moderator, bans.path)).toEqual([bans.body, 'For staff']);
  });

  it('is never guessed', async () => {
    const from = await startTopic(moderator, staffRoom);
    for (const title of ['Twin', 'Twin', String(topic.id)]) await startTopic(moderator, forum, { title });
    const errorFor = async (into) => (await moderator.post(`${from.base}/merge`, { into })).errors.into;
    for (const into of ['Twin', topic.id]) expect(await errorFor(into)).toContain('Several topics');
    for (const into of [`${topic.id}-day event`, `https://other.example${topic.path}`, from.title])
      expect(await errorFor(into)).toBe('Enter the title or the address of another topic.');
  });

  it('may be the address of one of its messages', async () => {
    const [from, message] = [await startTopic(ben, forum), await reply(ben, topic)];
    const answer = await confirming(moderator, `${from.base}/merge`, { into: site.url + message.path });
    expect(answer.location).toBe(topic.path);
  });
});

describe.each(['merge', 'move', 'split'])('a %s', (action) => {
  async function ask(source, target) {
    const from = await startTopic(moderator, source);
    const [message, into] = [await reply(moderator, from), await startTopic(moderator, target)];
    const fields = { into: into.path, forumId: target.id, title: 'Aside', messages: message.id };
    return { from, into, message, question: await moderator.submit(`${from.base}/${action}`, fields) };
  }

  it('names its target, warns of new readers, and waits for a yes', async () => {
    const { into, message, question } = await ask(staffRoom, forum);
    expect([question.status, (await site.guest.get(message.path)).status]).toEqual([200, 404]);
    expect(question.text()).toContain(action === 'merge' ? into.title : forum.name);
    expect(question.text('.notice--warning')).toContain(WIDER);
    expect(question.texts('.notice--warning dd')).toEqual(['Staff', 'Everyone']);
    expect((await moderator.submit(question)).status).toBe(303);
    expect((await site.guest.get(message.path)).status).toBe(303);
  });

  it('asks again if the target was opened to more people meanwhile', async () => {
    const target = await addForum(site, { readRole: 'moderator' });
    const { message, question } = await ask(staffRoom, target);
    expect(question.text()).not.toContain(WIDER);
    await admin.submit(`/admin/forums/${target.id}/edit`, { readRole: 'guest' });
    expect((await moderator.submit(question)).text()).toContain(WIDER);
    expect((await site.guest.get(message.path)).status).toBe(404);
  });
});

it('does not say “moved” of a topic that stays where it is', async () => {
  expect((await moderator.submit(`${topic.base}/move`)).errors).toEqual({
    forumId: 'The topic is in this forum already.',
  });
});

it('warns before a deleted forum’s topics go to one with more readers', async () => {
  const closed = await addForum(site, { readRole: 'moderator' });
  const secret = await startTopic(moderator, closed);
  const question = await admin.submit(`/admin/forums/${closed.id}/delete`, { forumId: forum.id });
  expect(question.text()).toContain(WIDER);
  expect((await site.guest.get(secret.path)).status).toBe(404);
  await admin.submit(question);
  expect(await topicsAt(site.guest, forum.path)).toContain(secret.title);
});

describe('a split', () => {
  it('that starts at a hidden reply is opened by the first that is shown', async () => {
    const [spam, good, better] = [await reply(ben, topic), await reply(ada, topic), await reply(ben, topic)];
    await decide(moderator, 'hide', 'message', spam);
    const { location } = await split(topic, { messages: spam.id, takesLater: 1 });
    expect(await messagesAt(site.guest, location)).toEqual([good.body, better.body]);
    expect(await messagesAt(moderator, location)).toEqual([good.body, spam.body, better.body]);
  });

  it('of a hidden topic warns that its replies come to light', async () => {
    const message = await reply(ben, topic);
    await moderator.post(`${topic.base}/hide`);
    const fields = { title: 'Aside', forumId: forum.id, messages: message.id };
    const question = await moderator.post(`${topic.base}/split`, fields);
    expect(question.text()).toContain(WIDER);
  });

  it('keeps the watchers on both topics', async () => {
    const { location } = await split(topic, { messages: (await reply(ben, topic)).id });
    for (const path of [location, topic.path])
      expect((await ada.visit(path)).text()).toContain('Stop watching');
    expect((await admin.visit(location)).text()).not.toContain('Stop watching');
  });
});

describe('a merge', () => {
  it('keeps the accepted answer, and of two the target’s', async () => {
    const [one, two] = [await startTopic(ada, forum), await startTopic(ada, forum)];
    const answers = [await reply(ben, one), await reply(ben, two)];
    for (const { path } of answers) await ada.post(`${path}/answer`);
    const accepted = async () => (await site.guest.visit(topic.path)).texts('.message--answer .prose');
    await merge(one, topic);
    expect(await accepted()).toEqual([answers[0].body]);
    const question = await moderator.submit(`${two.base}/merge`, { into: topic.path });
    expect(question.text()).toContain('Both topics have an accepted answer');
    await moderator.submit(question);
    expect(await accepted()).toEqual([answers[0].body]);
  });

  it('leads every address of the old topic to the new one', async () => {
    const old = await startTopic(ben, forum, { pollQuestion: 'Which?', pollOptions: 'A\nB' });
    await storeReplies(site, topic, 20);
    const replies = await storeReplies(site, old, 21);
    const stale = await ben.visit(old.path);
    await merge(old, topic);
    expect((await site.guest.get(`${old.path}/feed.atom`)).location).toBe(`${topic.path}/feed.atom`);
    expect((await site.guest.get(`${old.path}?page=2`)).location).toBe(`${topic.path}?page=3`);
    expect(await messagesAt(site.guest, `${old.path}?page=2`)).toContain(replies[19].body);
    expect((await ben.get(`${old.base}/unread`)).location).toContain(topic.path);
    expect((await ben.visit(`${old.base}/reply`)).text('h1')).toContain(topic.title);
    expect((await ben.submit(stale, { body: 'Late' }, '#reply-form')).location).toContain(topic.path);
    const options = stale.attribute('[name=options]', 'value');
    expect((await ben.post(`${old.base}/poll/vote`, { options })).location).toBe(topic.path);
    const api = await apiFor(site, moderator);
    expect((await api.get(`/topics/${old.id}`)).json.id).toBe(topic.id);
    expect((await api.get(`/messages/in/${old.id}`)).json.items[0].id).toBe(topic.openingId);
    expect((await api.post('/messages', { topicId: old.id, body: 'Later' })).json.topicId).toBe(topic.id);
    expect((await api.delete(`/topics/${old.id}`)).status).toBe(404);
  });

  it('into a closed forum leads no outsider anywhere', async () => {
    await merge(topic, await startTopic(moderator, staffRoom));
    for (const end of ['', '?page=2', '/feed.atom', '/unread', '/reply'])
      expect((await ben.get(topic.base + end)).status).toBe(404);
    expect((await site.guest.get(`/api/v1/topics/${topic.id}`)).status).toBe(404);
  });

  it('that an earlier version made gets its latest message as the last by the upgrade', async () => {
    const [{ id, createdAt }] = await storeReplies(site, topic, 1, { createdAt: ago(DAY) });
    await site.get(TopicContent).items.update(topic.id, { lastMessageId: id, lastMessageAt: createdAt });
    const runner = site.database.createQueryRunner();
    await new ExtendMergedTopics1798100001000().up(runner).finally(() => runner.release());
    const after = await site.get(TopicContent).items.findOneBy({ id: topic.id });
    expect([after.lastMessageId, after.lastMessageAt]).toEqual([topic.openingId, after.createdAt]);
  });

  it('takes the latest message for the last', async () => {
    const newer = await startTopic(ben, forum);
    await merge(topic, newer);
    const { createdAt, lastMessageAt } = (await site.guest.get(`/api/v1/topics/${newer.id}`)).json;
    expect(lastMessageAt).toBe(createdAt);
    const imported = await startTopic(moderator, staffRoom);
    const latest = await reply(ada, newer);
    await storeReplies(site, imported, 1, { createdAt: ago(399 * DAY) });
    await merge(imported, newer);
    expect((await forumRow(site.guest, forum)).lastPath).toBe(latest.path);
  });
});
