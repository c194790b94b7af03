import { insertAll } from '../../src/framework/database';
import { ForumCategories, ForumForm, Forums, MessageContent, Messages, Tally } from '../../src/modules/forum';
import type { Answer } from './answer';
import type { TestSite } from './site';
import type { Visitor } from './visitor';

let names = 0;

/** A forum in a category of its own, unless one is given. */
export async function addForum(site: TestSite, fields: Partial<ForumForm> = {}) {
  const admin = await site.createMember('admin');
  const name = `Forum ${++names}`;
  const categoryId =
    fields.categoryId ?? (await site.get(ForumCategories).create(admin, { name: `Category ${names}` })).id;
  const forum = await site.get(Forums).create(admin, { ...new ForumForm(), name, categoryId, ...fields });
  return { ...forum, path: `/forum/${forum.id}` };
}

function accepted(answer: Answer) {
  if (answer.status !== 303)
    throw new Error(`${answer.path} gave ${answer.status}: ${answer.text().slice(0, 300)}`);
  return answer.location;
}

/** Starts a topic through the form. `base` is the path below which its actions are. */
export async function startTopic(author: Visitor, forum: { id: number }, fields = {}) {
  const values = { forumId: forum.id, title: `Topic ${++names}`, body: 'Opening words.', ...fields };
  const path = accepted(await author.post('/forum/topics/new', values));
  const id = Number(/\d+/.exec(path)[0]);
  const [openingId] = messageIdsOn(await author.get(path));
  return { ...values, id, path, openingId, base: `/forum/topics/${id}` };
}

/** Replies through the form. `path` is the permanent link. */
export async function reply(author: Visitor, topic: { id: number }, fields = {}) {
  const values = { body: `Reply ${++names}.`, ...fields };
  const place = accepted(await author.post(`/forum/topics/${topic.id}/reply`, values));
  const id = Number(/\d+$/.exec(place)[0]);
  return { ...values, id, place, path: `/forum/messages/${id}` };
}

/** Many replies, past the limit on posting. */
export async function addReplies(site: TestSite, author: Visitor, topic: { id: number }, count: number) {
  const ids: number[] = [];
  while (ids.length < count)
    ids.push(
      (
        await site
          .get(Messages)
          .reply(author.member, topic, { body: `Filler ${ids.length + 1}.`, replyToId: ids.at(-1) })
      ).id,
    );
  return ids;
}

/** Replies that are only stored and counted, for a long topic at little cost. */
export async function storeReplies(site: TestSite, topic: { id: number }, count: number, columns = {}) {
  const { items } = site.get(MessageContent);
  const replies = Array.from({ length: count }, () => {
    const body = `Stored ${++names}.`;
    return items.create({ topicId: topic.id, body, excerpt: body, html: `<p>${body}</p>`, ...columns });
  });
  await site.database.atomically(async () => {
    await insertAll(items, replies);
    await site.get(Tally).recount([topic.id]);
  });
  return replies;
}

/** Sends the form of a move, a split or a merge, and says yes to the question that follows. */
export async function confirming(staff: Visitor, path: string, fields = {}) {
  const answer = await staff.submit(path, fields, `form[action^="${path}"]`);
  return answer.status === 200 ? staff.submit(answer) : answer;
}

function messageIdsOn(page: Answer) {
  return page
    .$('.message[id]')
    .toArray()
    .map(({ attribs }) => Number(attribs.id.replace('message-', '')));
}

export const topicsAt = async (visitor: Visitor, path: string) =>
  (await visitor.visit(path)).texts('.topic-link');

export const messagesAt = async (visitor: Visitor, path: string) =>
  (await visitor.visit(path)).texts('.message .prose');

/** What the list of forums says of one: its counts, and its last message. */
export async function forumRow(visitor: Visitor, forum: { id: number }) {
  const page = await visitor.visit('/forum');
  const row = `.board__row:has(h3 a[href^="/forum/${forum.id}-"])`;
  return {
    counts: page.text(`${row} .board__counts`),
    lastPath: page.attribute(`${row} .board__excerpt`, 'href'),
    lastAuthor: page.text(`${row} .byline`),
    isUnread: page.has(`${row}.board__row--unread`),
  };
}
