import { MINUTE, Refusal } from '../../../src/framework';
import { Dice } from '../../../src/framework/art';
import { Writings } from '../../../src/modules/writing';
import {
  MessageContent,
  NewTopicForm,
  TopicContent,
  TopicModeration,
  Topics,
} from '../../../src/modules/forum';
import { ReadMarks } from '../../../src/modules/forum/reading/read-marks.service';
import { Regrouping } from '../../../src/modules/forum/topics/regrouping.service';
import { travel } from '../../support/clock';
import { addForum, confirming, reply, startTopic, storeReplies, topicsAt } from '../../support/forum';
import { decide, LINK } from '../../support/moderation';
import { useSite } from '../../support/site';

const site = useSite();
let forum, writer, reader, moderator, topic;

beforeAll(async () => {
  [writer, moderator] = [await site.signIn('admin'), await site.signIn('moderator')];
});
beforeEach(async () => {
  [forum, reader] = [await addForum(site), await site.signIn()];
  topic = await startTopic(writer, forum);
});

const merge = (from, into) => confirming(moderator, `${from.base}/merge`, { into: into.path });

/** The id of the message that the reader is led to, or nothing if no list shows the topic as unread. */
async function firstUnreadIn({ id }, member = reader) {
  const list = await member.visit('/forum/unread');
  if (!list.has(`.topic-link[href^="/forum/topics/${id}-"]`)) return undefined;
  return Number(/\d+$/.exec((await member.get(`/forum/topics/${id}/unread`)).location)[0]);
}

describe('after a merge', () => {
  it('what was read in both topics stays read', async () => {
    const other = await startTopic(writer, forum);
    await reply(writer, other);
    for (const { path } of [topic, other]) await reader.visit(path);
    await merge(other, topic);
    expect(await firstUnreadIn(topic)).toBeUndefined();
  });

  it('older messages that were never seen are new, until their page is opened', async () => {
    const other = await startTopic(writer, forum);
    await storeReplies(site, topic, 21);
    await reader.visit(`${topic.path}?page=2`);
    await merge(other, topic);
    await reader.visit(`${topic.path}?page=2`);
    expect(await firstUnreadIn(topic)).toBe(other.openingId);
    await reader.visit(topic.path);
    expect(await firstUnreadIn(topic)).toBeUndefined();
  });

  it('the target is new to whoever read only the other topic', async () => {
    const other = await startTopic(writer, forum);
    await reader.visit(other.path);
    await merge(other, topic);
    expect(await firstUnreadIn(topic)).toBe(topic.openingId);
  });

  it('a topic whose opening is its latest message can be read to its end', async () => {
    await storeReplies(site, topic, 21);
    const newer = await startTopic(writer, forum);
    await merge(topic, newer);
    await reader.visit(newer.path);
    expect(await firstUnreadIn(newer)).toBeDefined();
    await reader.visit(`${newer.path}?page=2`);
    expect(await firstUnreadIn(newer)).toBeUndefined();
  });
});

it('keeps what was read, and what was not, through a split', async () => {
  const [other, first] = [await site.signIn(), await reply(writer, topic)];
  await other.visit(topic.path);
  const second = await reply(writer, topic);
  await reader.visit(topic.path);
  const fields = { title: 'Aside', messages: first.id, takesLater: 1 };
  const { location } = await confirming(moderator, `${topic.base}/split`, fields);
  const part = { id: /\d+/.exec(location)[0] };
  expect([await firstUnreadIn(part), await firstUnreadIn(topic)]).toEqual([undefined, undefined]);
  expect(await firstUnreadIn(part, other)).toBe(second.id);
});

it('keeps “Mark as read” with the topics that it was meant for through a move', async () => {
  const elsewhere = await addForum(site);
  const unseen = await startTopic(writer, elsewhere);
  await reader.post(`${forum.path}/read`);
  await confirming(moderator, `${topic.base}/move`, { forumId: elsewhere.id });
  await confirming(moderator, `${unseen.base}/move`, { forumId: forum.id });
  expect([await firstUnreadIn(topic), await firstUnreadIn(unseen)]).toEqual([undefined, unseen.openingId]);
  await reader.post(`${forum.path}/read`);
  expect(await firstUnreadIn(unseen)).toBeUndefined();
});

describe('a late approval', () => {
  it('is new to those who read past it while it waited, and not to those who saw it', async () => {
    const newcomer = await site.signIn();
    const held = await reply(newcomer, topic, { body: LINK });
    await reply(writer, topic);
    for (const member of [reader, newcomer, moderator]) await member.visit(topic.path);
    expect(await firstUnreadIn(topic)).toBeUndefined();
    await decide(moderator, 'approve', 'message', held);
    expect(await firstUnreadIn(topic)).toBe(held.id);
    for (const member of [newcomer, moderator]) expect(await firstUnreadIn(topic, member)).toBeUndefined();
    await reader.visit(topic.path);
    expect(await firstUnreadIn(topic)).toBeUndefined();
  });

  it('is new to those who marked everything as read while it waited', async () => {
    const newcomer = await site.signIn();
    const held = await startTopic(newcomer, forum, { body: LINK });
    for (let times = 0; times < 2; times++) await reader.post('/forum/read');
    await decide(moderator, 'approve', 'message', { id: held.openingId });
    expect(await topicsAt(reader, '/forum/unread')).toEqual([held.title]);
  });
});

it('shows a reply that was restored as new only to those who never saw it', async () => {
  const [other, message] = [await site.signIn(), await reply(writer, topic)];
  await other.visit(topic.path);
  await decide(moderator, 'hide', 'message', message);
  await reply(writer, topic);
  for (const member of [reader, other]) await member.visit(topic.path);
  await decide(moderator, 'restore', 'message', message);
  expect([await firstUnreadIn(topic), await firstUnreadIn(topic, other)]).toEqual([message.id, undefined]);
});

it('shows an unread topic when its mark cannot be written', async () => {
  await reply(writer, topic, { body: `@${reader.member.username}` });
  await site.settle();
  const spy = jest.spyOn(site.database.logger, 'logQuery').mockImplementation((sql) => {
    if (/^(INSERT|UPDATE).{1,20}(forum_topic_reads|notifications)/.test(sql))
      throw Object.assign(new Error('database or disk is full'), { code: 'SQLITE_FULL' });
  });
  const page = await reader.get(topic.path).finally(() => spy.mockRestore());
  expect([page.status, await firstUnreadIn(topic)]).toEqual([200, topic.openingId]);
});

it.each(['amber', 'f'])(
  'calls a topic unread exactly while it has an unseen message, through random steps (seed %s)',
  async (seed) => {
    const dice = new Dice(seed);
    const [messages, regrouping, staff] = [site.get(MessageContent), site.get(Regrouping), moderator.member];
    const forums = [await addForum(site), await addForum(site)];
    const inForums = `topic.forumId IN (${forums.map(({ id }) => id).join()})`;
    const anyForum = () => ({ forumId: dice.pick(forums).id });
    const shown = () => messages.visibleTo(reader.member).andWhere(inForums).getMany();
    const seen = new Set<number>();
    const see = async (isAmong) => (await shown()).filter(isAmong).forEach(({ id }) => seen.add(id));
    const steps = {
      start: () =>
        site.get(Topics).start(staff, { ...new NewTopicForm(), ...anyForum(), title: 'T', body: 'B' }),
      reply: (one) => storeReplies(site, one, 1, { standing: dice.pick(['shown', 'shown', 'pending']) }),
      approve: async (one) => {
        const held = await messages.items.findOneBy({ topicId: one.id, standing: 'pending' });
        if (held) await site.get(Writings).setStanding(messages, [held.id], 'shown');
      },
      read: async (one) => {
        await reader.get(`/forum/topics/${one.id}`);
        await see(({ topicId }) => topicId === one.id);
      },
      sweep: async ({ forumId }) => {
        await reader.post(`/forum/${forumId}/read`);
        await see((message) => message.topic.forumId === forumId);
      },
      move: (one) => site.get(TopicModeration).move(staff, one, anyForum()),
      merge: (one, other) => regrouping.merge(staff, one, { into: String(other.id) }),
      split: async (one) => {
        const { id } = dice.pick((await shown()).filter(({ topicId }) => topicId === one.id));
        await regrouping.split(staff, one, {
          ...anyForum(),
          title: 'S',
          messages: [String(id)],
          takesLater: dice.chance(50),
        });
      },
    };
    const names = [...Object.keys(steps), 'reply', 'reply', 'read', 'read', 'start'];
    const all = () => site.get(TopicContent).visibleTo(staff).andWhere(inForums).orderBy('topic.id');
    for (let number = 0; number < 80; number++) {
      travel(MINUTE);
      const topics = await all().getMany();
      const name = topics.length > 1 ? dice.pick(names) : 'start';
      await steps[name](dice.pick(topics), dice.pick(topics)).catch((error) => {
        if (!(error instanceof Refusal)) throw error;
      });
      const unseenIn = (await shown()).filter(({ id }) => !seen.has(id)).map(({ topicId }) => topicId);
      const unread = await site.get(ReadMarks).whereUnread(reader.member, all()).getMany();
      expect([number, name, new Set(unread.map(({ id }) => id))]).toEqual([number, name, new Set(unseenIn)]);
    }
  },
);
