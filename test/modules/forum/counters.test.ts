import { DAY, Refusal } from '../../../src/framework';
import { Dice } from '../../../src/framework/art';
import { Members } from '../../../src/modules/auth';
import { Erasure, Writings } from '../../../src/modules/writing';
import {
  Message,
  MessageContent,
  Messages,
  NewTopicForm,
  Topic,
  TopicModeration,
  Topics,
} from '../../../src/modules/forum';
import { ForumPresenter } from '../../../src/modules/forum/forums/forum.presenter';
import { Regrouping } from '../../../src/modules/forum/topics/regrouping.service';
import { travel } from '../../support/clock';
import { addForum, forumRow, startTopic } from '../../support/forum';
import { useSite } from '../../support/site';

const site = useSite();

const allTopics = () => site.database.getRepository(Topic).find({ order: { id: 'ASC' } });
const allMessages = () => site.database.getRepository(Message).find({ order: { id: 'ASC' } });
const isShown = (message) => message.standing === 'shown' && !message.deletedAt;

/** Counts from the rows of messages alone, with none of the module's queries. */
async function expectCountersToEqualARecount(viewer, step) {
  const [topics, messages] = [await allTopics(), await allMessages()];
  const recounted = topics.map(({ id, forumId }) => {
    const own = messages.filter(({ topicId }) => topicId === id);
    const [opening, ...otherOpenings] = own.filter(({ isReply }) => !isReply);
    const replies = own.filter((message) => message.isReply && isShown(message));
    const last = [opening, ...replies].sort((a, b) => +a.createdAt - +b.createdAt || a.id - b.id).at(-1);
    expect(otherOpenings).toEqual([]);
    return {
      id,
      forumId,
      openingId: opening.id,
      authorId: opening.authorId,
      standing: opening.deletedAt ? 'deleted' : opening.standing,
      replyCount: replies.length,
      lastMessageId: last.id,
      lastMessageAt: last.createdAt,
      answerId: replies.find(({ isAnswer }) => isAnswer)?.id ?? null,
    };
  });
  expect({ step, topics }).toMatchObject({ step, topics: recounted });
  for (const forum of (await site.get(ForumPresenter).overview(viewer)).flatMap(({ forums }) => forums)) {
    const shown = recounted.filter(({ forumId, standing }) => forumId === forum.id && standing === 'shown');
    expect([step, forum.topicCount, forum.messageCount, forum.last?.date.getTime() ?? 0]).toEqual([
      step,
      shown.length,
      shown.reduce((sum, { replyCount }) => sum + replyCount + 1, 0),
      Math.max(0, ...shown.map(({ lastMessageAt }) => lastMessageAt.getTime())),
    ]);
  }
}

it.each(['amber', 'birch'])(
  'keeps every counter equal to a recount through random steps (seed %s)',
  async (seed) => {
    const dice = new Dice(seed);
    const [writings, content] = [site.get(Writings), site.get(MessageContent)];
    const forums = [await addForum(site), await addForum(site)];
    const staff = await site.createMember('moderator');
    const members = [await site.createMember(), await site.createMember(), await site.createMember()];
    const anyForum = () => ({ forumId: dice.pick(forums).id });
    const start = () =>
      site
        .get(Topics)
        .start(dice.pick(members), { ...new NewTopicForm(), ...anyForum(), title: 'T', body: 'B' });
    const reply = ({ topic }) =>
      site
        .get(Messages)
        .reply(topic.standing === 'shown' ? dice.pick(members) : staff, topic, { body: 'R', replyToId: 0 });
    const steps = {
      start,
      reply,
      setStanding: ({ message }) =>
        writings.setStanding(content, [message.id], dice.pick(['hidden', 'pending', 'shown'] as const)),
      restoreTopic: ({ topic }) => site.get(TopicModeration).restore(staff, topic),
      bin: ({ message }) => writings.bin(content, staff, message),
      restore: async () => {
        const binned = await content.inBinOf(staff).getOne();
        if (binned) await writings.restore(content, staff, binned.id);
      },
      erase: ({ message }) => site.get(Erasure).erase(content, content.all().whereInIds(message.id)),
      accept: ({ message }) => site.get(Messages).accept(message, message.isReply),
      move: ({ topic }) => site.get(TopicModeration).move(staff, topic, anyForum()),
      split: ({ topic, message }) =>
        site.get(Regrouping).split(staff, topic, {
          ...anyForum(),
          title: 'S',
          messages: [String(message.id)],
          takesLater: dice.chance(50),
        }),
      merge: async ({ topic }) =>
        site.get(Regrouping).merge(staff, topic, { into: String(dice.pick(await allTopics()).id) }),
      leave: async () => {
        members.push(await site.createMember());
        await site.get(Members).delete(members.shift(), { eraseWriting: dice.chance(50) });
      },
    };
    const names = [...Object.keys(steps), ...Array(7).fill('reply'), 'start', 'split', 'merge'];
    const done = new Set();
    for (let number = 0; number < 130; number++) {
      // So that topics fall quiet, and are woken again.
      if (number % 10 === 9) travel(2 * DAY);
      const message = dice.pick(await content.visibleTo(staff).orderBy('message.id').getMany());
      const name = message ? dice.pick(names) : 'start';
      const topic = (await allTopics()).find(({ id }) => id === message?.topicId);
      try {
        await steps[name]({ topic, message });
        done.add(name);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
      await expectCountersToEqualARecount(staff, `${number}: ${name}`);
    }
    expect([...done].sort()).toEqual(Object.keys(steps).sort());
  },
);

it('gives fifty messages when fifty members reply at once', async () => {
  const forum = await addForum(site);
  const topic = await startTopic(await site.signIn(), forum);
  const members = await Promise.all(Array.from({ length: 50 }, () => site.signIn()));
  const answers = await Promise.all(
    members.map((member) => member.post(`${topic.base}/reply`, { body: 'Me too' })),
  );
  expect(answers.map(({ status }) => status)).toEqual(Array(50).fill(303));
  const replies = (await allMessages()).filter(({ topicId, isReply }) => topicId === topic.id && isReply);
  expect(new Set(replies.map(({ authorId }) => authorId)).size).toBe(50);
  expect(await forumRow(site.guest, forum)).toMatchObject({
    counts: '1 topic 51 messages',
    lastPath: `/forum/messages/${replies.at(-1).id}`,
  });
  await expectCountersToEqualARecount(members[0].member, 'at once');
});
