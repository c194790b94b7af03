import { ago, Database, DAY, found, HOUR, MINUTE } from '../framework';
import type { Site } from '../framework/site';
import {
  Forum,
  ForumCategories,
  ForumContent,
  ForumForm,
  Forums,
  Likes,
  Message,
  MessageContent,
  Messages,
  NewTopicForm,
  PollPresenter,
  Polls,
  Tally,
  Topic,
  TopicModeration,
  Topics,
} from '../modules/forum';
import { Writings } from '../modules/writing';
import { addRows, Filler } from './filler';
import { SAMPLE_FORUMS, SAMPLE_TOPICS, type SampleTopic } from './forum-samples';
import type { Cast } from './members.demo';

const MESSAGES_IN_A_TOPIC = 10;

export async function addForum(site: Site, cast: Cast): Promise<void> {
  const [categories, admin] = [site.get(ForumCategories), cast.demo_admin];
  const existing = await categories.all();
  for (const [name, forums] of Object.entries(SAMPLE_FORUMS)) {
    const category =
      existing.find((each) => each.name === name) ?? (await categories.create(admin, { name }));
    for (const fields of forums)
      await site
        .get(Forums)
        .create(admin, Object.assign(new ForumForm(), fields, { categoryId: category.id }));
  }
  const forums = await site.get(ForumContent).readableBy(admin);
  for (const sample of SAMPLE_TOPICS) {
    const forumId = found(forums.find(({ name }) => name === sample.forum)).id;
    const topic = await site
      .get(Topics)
      .start(cast[sample.by], Object.assign(new NewTopicForm(), sample, { forumId }));
    await addConversation(site, cast, topic, sample);
    await addVotes(site, cast, topic, sample);
    if (sample.isPinned) await site.get(TopicModeration).pin(cast.demo_moderator, topic, true);
    if (sample.isLocked) await site.get(TopicModeration).lock(cast.demo_moderator, topic, true);
  }
}

async function addConversation(site: Site, cast: Cast, topic: Topic, sample: SampleTopic): Promise<void> {
  const messages = site.get(Messages);
  const pause = (sample.hoursAgo * HOUR) / (sample.replies.length + 1.3);
  let time = ago(sample.hoursAgo * HOUR);

  // A held message is approved, as a moderator would have done by now.
  async function settle(id: number, { by, likes = 0 }: Pick<SampleTopic, 'by' | 'likes'>): Promise<void> {
    await site
      .get(Writings)
      .update(site.get(MessageContent), [id], { createdAt: time, updatedAt: time, standing: 'shown' });
    const fans = Object.values(cast).filter((member) => member !== cast[by]);
    for (const fan of fans.slice(0, likes)) await site.get(Likes).set(fan, { id }, true);
    time = new Date(time.getTime() + pause);
  }

  let previousId = topic.openingId;
  await settle(previousId, sample);
  for (const reply of sample.replies) {
    const message = await messages.reply(cast[reply.by], topic, {
      body: reply.body,
      replyToId: reply.isAddressed ? previousId : 0,
    });
    await settle(message.id, reply);
    if (reply.isAnswer) await messages.accept(message, true);
    previousId = message.id;
  }
}

async function addVotes(site: Site, cast: Cast, topic: Topic, { votes = [] }: SampleTopic): Promise<void> {
  const poll = await site.get(PollPresenter).of(cast.demo_admin, topic);
  // From the end of the cast, so that the first accounts can still try voting.
  const voters = Object.values(cast).reverse();
  for (const [index, place] of votes.entries())
    await site.get(Polls).vote(found(voters[index]), topic, { options: [String(poll?.options[place]?.id)] });
}

export async function addManyTopics(site: Site, count: number, authorIds: number[]): Promise<void> {
  const filler = new Filler('topics');
  const database = site.get(Database);
  const forums = await database.getRepository(Forum).findBy({ readRole: 'guest', postRole: 'member' });
  const topicIds = await addRows(site, Topic, count, (index) => ({
    forumId: filler.pick(forums).id,
    title: `Sample topic ${index + 1}: ${filler.name()}`,
  }));
  const total = count * MESSAGES_IN_A_TOPIC;
  let opened = 0;
  await addRows(site, Message, total, (index) => {
    const isReply = index % MESSAGES_IN_A_TOPIC > 0;
    if (!isReply) opened++;
    // Most replies go to a recent topic, and some to the first, so that one topic is very long.
    const place = !isReply ? opened - 1 : filler.chance(2) ? 0 : Math.max(0, opened - filler.roll(1, 20));
    const createdAt = ago(60 * DAY + Math.round(((total - index) / total) * 1_000_000) * MINUTE);
    return {
      ...filler.text(1),
      topicId: topicIds[place],
      isReply,
      authorId: filler.pick(authorIds),
      createdAt,
      updatedAt: createdAt,
    };
  });
  await database.atomically(() => site.get(Tally).recount(topicIds));
}
