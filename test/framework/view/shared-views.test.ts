import { travelTo } from '../../support/clock';
import { writeComment } from '../../support/comments';
import { addForum, reply, startTopic } from '../../support/forum';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let author, writer, one, other, post, topic;

beforeAll(async () => {
  [author, writer, one] = [await site.signIn('author'), await site.signIn(), await site.signIn()];
  other = await site.signIn('member', { timeZone: 'Asia/Tokyo' });
  post = await writePost(author, { body: `See [[Rules]]. ${'Many words. '.repeat(100)}` });
  await writeComment(writer, post, 'First');
  topic = await startTopic(author, await addForum(site));
  await reply(writer, topic);
});

it('gives each reader their own name, token and time zone, and nothing of the one before', async () => {
  for (const path of [post.path, topic.path, '/blog']) {
    const [first, second] = [await one.get(path), await other.get(path)];
    expect(second.text('.dropdown__title')).toBe(other.member.displayName);
    for (const own of [
      `/${one.member.username}"`,
      one.member.email,
      first.attribute('[name=_token]', 'value'),
      first.attribute('[name=_once]', 'value') ?? 'none at all',
    ])
      expect(second.body).not.toContain(own);
  }
  expect((await one.get(post.path)).text('.comment time')).not.toBe(
    (await other.get(post.path)).text('.comment time'),
  );
  expect((await other.submit(topic.path, { body: 'Mine' }, '#reply-form')).status).toBe(303);
});

it('loads a page once for all who have no part in it', async () => {
  // What is shared also ends every ten minutes by the clock.
  travelTo(Date.now());
  await one.get(post.path);
  const next = await site.signIn();
  await one.get(post.path);
  await next.get('/blog');
  // The one query that is left asks whether this reader may see the post.
  expect(await site.queriesOf(() => next.get(post.path))).toEqual([
    expect.stringMatching(/^SELECT \(SELECT COUNT.* FROM .posts. .* AS isSeen$/),
  ]);
});

it('shows their own buttons, likes and drafts to those who have a part in it', async () => {
  const sees = (selector, path) =>
    Promise.all([one, writer, author].map(async (each) => (await each.get(path)).has(selector)));
  expect(await sees('.comment a[href$="/edit"]', post.path)).toEqual([false, true, false]);
  expect(await sees('.article a[href$="/edit"]', post.path)).toEqual([false, false, true]);
  const liker = await site.signIn();
  await liker.submit(topic.path, { isLiked: 'true' }, 'form[data-like]');
  expect([
    (await one.get(topic.path)).has('.like[aria-pressed=true]'),
    (await liker.get(topic.path)).has('.like[aria-pressed=true]'),
  ]).toEqual([false, true]);
  const draft = await writePost(writer, { status: 'draft' });
  expect([
    (await one.get(draft.path)).status,
    (await writer.get(draft.path)).status,
    (await one.get(draft.path)).status,
  ]).toEqual([404, 200, 404]);
});

it('shows a write, and a page that a link was waiting for, on the very next request', async () => {
  expect((await one.get(post.path)).has('.reference--missing')).toBe(true);
  await writeComment(writer, post, 'Second');
  await (await site.signIn('admin')).submit('/manual/new', { title: 'Rules', body: 'Be kind.' });
  const page = await one.get(post.path);
  expect([page.texts('.comment .prose'), page.has('.reference--missing')]).toEqual([
    ['First', 'Second'],
    false,
  ]);
});

it('renders once for many guests who ask at the same time', async () => {
  const answers = await Promise.all(Array.from({ length: 8 }, () => site.visitor().get('/blog?together')));
  expect(answers.filter(({ headers }) => !headers['x-cache'])).toHaveLength(1);
  expect(new Set(answers.map(({ body }) => body)).size).toBe(1);
});
