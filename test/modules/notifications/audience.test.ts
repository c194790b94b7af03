import { ago, DAY } from '../../../src/framework';
import { Writings } from '../../../src/modules/writing';
import { MessageContent } from '../../../src/modules/forum';
import { replyTo, writeComment } from '../../support/comments';
import { addForum, addReplies, confirming, reply, startTopic } from '../../support/forum';
import { decide, LINK } from '../../support/moderation';
import { mailTo, notificationsOf } from '../../support/notifications';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let moderator, reader, writer, forum;
beforeAll(async () => void (moderator = await site.signIn('moderator')));
beforeEach(async () => {
  [reader, writer, forum] = [await site.signIn(), await site.signIn(), await addForum(site)];
});

const watch = (visitor, { path }) => visitor.submit(path, {}, 'form[action^="/account/watching"]');
const watchedBy = async (visitor) => (await visitor.visit('/account/watching')).texts('.rows a');

it('tells an author of a comment, and a commenter of a reply', async () => {
  const post = await writePost(reader);
  await replyTo(reader, await writeComment(writer, post, 'Nice one'), 'Thanks');
  expect(await notificationsOf(site, reader)).toEqual([
    expect.stringContaining('commented on what you wrote'),
  ]);
  expect(await notificationsOf(site, writer)).toEqual([expect.stringContaining('replied to you')]);
});

it('tells a watcher of what is new until they stop, and lists what they watch', async () => {
  await watch(reader, forum);
  await startTopic(writer, forum, { title: 'First' });
  expect(await notificationsOf(site, reader)).toEqual([expect.stringContaining('First')]);
  expect(await watchedBy(reader)).toEqual([forum.name]);
  await reader.submit('/account/watching');
  await startTopic(writer, forum);
  expect([(await notificationsOf(site, reader)).length, await watchedBy(reader)]).toEqual([1, []]);
});

it('sends one notification for several reasons, under the first that the member wants', async () => {
  const topic = await startTopic(reader, forum);
  await reader.submit('/account/notifications', { byMail: ['reply', 'watch'] });
  await reply(writer, topic, { body: `@${reader.member.username}`, replyToId: topic.openingId });
  expect(await notificationsOf(site, reader)).toEqual([expect.stringContaining('mentioned you')]);
  expect(await mailTo(site, reader)).toMatchObject([{ subject: expect.stringContaining('replied to you') }]);
});

it('says nothing of a private forum to someone who may not read it, nor lets them watch it', async () => {
  const [staffRoom, colleague] = [
    await addForum(site, { readRole: 'moderator' }),
    await site.signIn('moderator'),
  ];
  await startTopic(moderator, staffRoom, {
    body: `@${reader.member.username} @${colleague.member.username}`,
  });
  expect([await notificationsOf(site, reader), await mailTo(site, reader)]).toEqual([[], []]);
  expect(await notificationsOf(site, colleague)).toHaveLength(1);
  expect((await reader.post(`/account/watching/forum/${staffRoom.id}`)).status).toBe(404);
});

it('tells the watchers of a held topic once it is approved', async () => {
  await watch(reader, forum);
  const topic = await startTopic(writer, forum, { body: LINK });
  expect(await notificationsOf(site, reader)).toEqual([]);
  await decide(moderator, 'approve', 'message', { id: topic.openingId });
  expect(await notificationsOf(site, reader)).toHaveLength(1);
});

it('announces nothing when a topic is moved or merged, and its watchers follow it', async () => {
  const [topic, elsewhere] = [await startTopic(writer, forum), await addForum(site)];
  const into = await startTopic(reader, elsewhere, { title: 'Kept' });
  await addReplies(site, moderator, topic, 5);
  await site.settle();
  await watch(reader, elsewhere);
  const moving = await site.queriesOf(async () => {
    expect((await confirming(moderator, `${topic.base}/move`, { forumId: elsewhere.id })).status).toBe(303);
  });
  expect(moving.filter((sql) => /^INSERT INTO .jobs/.test(sql)).length).toBeLessThanOrEqual(2);
  expect((await confirming(moderator, `${topic.base}/merge`, { into: into.id })).status).toBe(303);
  expect([await notificationsOf(site, reader), await watchedBy(writer)]).toEqual([[], ['Kept']]);
});

it('does not take an item for news that is dated long ago', async () => {
  const topic = await startTopic(reader, forum);
  await site.database.atomically(async () => {
    const ids = await addReplies(site, writer, topic, 1);
    await site.get(Writings).update(site.get(MessageContent), ids, { createdAt: ago(40 * DAY) });
  });
  expect(await notificationsOf(site, reader)).toEqual([]);
});
