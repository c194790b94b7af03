import { ago, ContentChanged, ContentErased, Database, DAY, Events } from '../../../src/framework';
import { Erasure } from '../../../src/modules/writing';
import { MessageContent, TopicContent } from '../../../src/modules/forum';
import { addForum, confirming, startTopic, storeReplies } from '../../support/forum';
import { useSite } from '../../support/site';

const MOST_AT_ONCE = 110;

const site = useSite();
let admin, forum, staffRoom, topic, replies;

beforeAll(async () => {
  admin = await site.signIn('admin');
  staffRoom = await addForum(site, { readRole: 'moderator' });
});
beforeEach(async () => {
  forum = await addForum(site);
  topic = await startTopic(admin, forum);
  replies = await storeReplies(site, topic, 230, { createdAt: ago(40 * DAY), updatedAt: ago(40 * DAY) });
});
afterEach(() => jest.restoreAllMocks());

/** For each transaction of `action` and of its jobs, the messages that its events of one class are about. */
async function batchesOf(kind, action) {
  const [events, batches] = [site.get(Events), new Map<unknown, number[]>()];
  const announce = events.announce.bind(events);
  jest.spyOn(events, 'announce').mockImplementation((event: ContentChanged) => {
    if (event instanceof kind && event.type === 'message') {
      const transaction = site.get(Database).createQueryRunner();
      batches.set(transaction, [...(batches.get(transaction) ?? []), ...event.ids]);
    }
    return announce(event);
  });
  await action();
  await site.settle();
  return [...batches.values()];
}

function expectAllInSmallBatches(batches: number[][]) {
  expect(Math.max(...batches.map((ids) => new Set(ids).size))).toBeLessThanOrEqual(MOST_AT_ONCE);
  expect(batches.flat()).toEqual(expect.arrayContaining(replies.map(({ id }) => id)));
}

const CONCEALING = {
  moved: () => confirming(admin, `${topic.base}/move`, { forumId: staffRoom.id }),
  hidden: () => admin.post(`${topic.base}/hide`),
  deleted: () => admin.post(`/forum/messages/${topic.openingId}/delete`),
  merged: async () =>
    confirming(admin, `${topic.base}/merge`, { into: (await startTopic(admin, staffRoom)).path }),
  split: () =>
    confirming(admin, `${topic.base}/split`, {
      title: 'Part',
      forumId: staffRoom.id,
      messages: replies[0].id,
      takesLater: 1,
    }),
  'closed with its forum': () => admin.submit(`/admin/forums/${forum.id}/edit`, { readRole: 'member' }),
};

describe('a long topic', () => {
  it.each(Object.keys(CONCEALING))(
    'that is %s is out of sight at once, and announced bit by bit',
    async (how) => {
      const last = `/forum/messages/${replies.at(-1).id}`;
      expect((await site.guest.get(last)).status).toBe(303);
      const batches = await batchesOf(ContentChanged, async () => {
        expect((await CONCEALING[how]()).status).toBe(303);
        expect((await site.guest.get(last)).status).toBe(404);
      });
      expectAllInSmallBatches(batches);
    },
  );

  it('that is retitled is announced bit by bit', async () => {
    expectAllInSmallBatches(
      await batchesOf(ContentChanged, () => admin.submit(`${topic.base}/edit`, { title: 'Other' })),
    );
  });

  it('that is restored is announced bit by bit', async () => {
    await admin.post(`${topic.base}/hide`);
    await site.settle();
    expectAllInSmallBatches(await batchesOf(ContentChanged, () => admin.post(`${topic.base}/restore`)));
  });

  it('that expires in the bin is erased bit by bit', async () => {
    const { items } = site.get(MessageContent);
    await admin.post(`/forum/messages/${topic.openingId}/delete`);
    await items.update(topic.openingId, { deletedAt: ago(31 * DAY) });
    expectAllInSmallBatches(await batchesOf(ContentErased, () => site.get(Erasure).emptyBin()));
    expect(await items.countBy({ topicId: topic.id })).toBe(0);
    expect(await site.get(TopicContent).items.existsBy({ id: topic.id })).toBe(false);
  });
});
