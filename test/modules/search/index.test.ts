import { ContentChanged, Events, Terms } from '../../../src/framework';
import { Members } from '../../../src/modules/auth';
import { Writings } from '../../../src/modules/writing';
import { PostContent } from '../../../src/modules/blog/post.content';
import { Reindexing } from '../../../src/modules/search';
import { SearchEntry } from '../../../src/modules/search/entities/search-entry.entity';
import { addForum, confirming, reply, startTopic } from '../../support/forum';
import { addGame, importGames } from '../../support/games';
import { writePost } from '../../support/posts';
import { resultsFor, searchAt, suggestionsFor } from '../../support/search';
import { useSite } from '../../support/site';

const site = useSite({ hasStarterContent: true });
let staff;

const found = (q) => resultsFor(site.guest, q);
const posts = () => site.get(PostContent).items;

beforeAll(async () => {
  staff = await site.signIn('admin');
});

it('has the starter content', async () => {
  expect((await found('doom'))[0]).toMatch(/^doom$/i);
  expect(await found('title:general')).toEqual(['General']);
});

it('follows a post from draft to bin and back', async () => {
  const { id } = await writePost(staff, { title: 'Basilisk', status: 'draft' });
  expect(await found('basilisk')).toEqual([]);
  await staff.submit(`/blog/${id}/edit`, { status: 'published' });
  expect(await found('basilisk')).toEqual(['Basilisk']);
  await staff.submit(`/blog/${id}/edit`, { title: 'Cockatrice' });
  expect([await found('basilisk'), await found('cockatrice')]).toEqual([[], ['Cockatrice']]);
  await staff.post(`/blog/${id}/delete`);
  expect(await found('cockatrice')).toEqual([]);
  await staff.post(`/blog/${id}/restore`);
  expect(await found('cockatrice')).toEqual(['Cockatrice']);
});

it('is rolled back with the change', async () => {
  const { id } = await writePost(staff, { title: 'Selkie' });
  const change = site.database.atomically(async () => {
    await site.get(Writings).update(site.get(PostContent), [id], { title: 'Kelpie' });
    throw new Error('Roll back');
  });
  await expect(change).rejects.toThrow('Roll back');
  expect([await found('selkie'), await found('kelpie')]).toEqual([['Selkie'], []]);
});

it('keeps a topic that was moved to a private forum from results, counts and suggestions', async () => {
  const topic = await startTopic(staff, await addForum(site), { title: 'Manticore' });
  await reply(staff, topic, { body: 'A manticore has a sting.' });
  const seenBy = async (visitor) => [
    (await visitor.visit(searchAt('manticore'))).texts('.results h2, .tabs a:first-child'),
    await suggestionsFor(visitor, 'mantic'),
  ];
  const everything = [['All (2)', 'Manticore', 'Re: Manticore'], ['Manticore']];
  const member = await site.signIn();
  for (const visitor of [site.guest, member]) expect(await seenBy(visitor)).toEqual(everything);

  await confirming(staff, `${topic.base}/move`, {
    forumId: (await addForum(site, { readRole: 'moderator' })).id,
  });
  for (const visitor of [site.guest, member]) expect(await seenBy(visitor)).toEqual([[], []]);
  expect(await seenBy(staff)).toEqual(everything);
});

it('follows a topic that is split and merged again', async () => {
  const forum = await addForum(site);
  const topic = await startTopic(staff, forum, { title: 'Whole' });
  const { id } = await reply(staff, topic, { body: 'Hippogriff.' });
  const part = await confirming(staff, `${topic.base}/split`, {
    title: 'Part',
    forumId: forum.id,
    messages: [id],
  });
  expect(await found('hippogriff')).toEqual(['Part']);
  await confirming(staff, `/forum/topics/${/\d+/.exec(part.location)[0]}/merge`, { into: topic.id });
  expect(await found('hippogriff')).toEqual(['Re: Whole']);
});

it('leaves out a module that is off, and has what changed meanwhile once it is on', async () => {
  const topic = await startTopic(staff, await addForum(site), { title: 'Banshee' });
  const modules = (await staff.visit('/admin/modules')).form().fields['modules'];
  await staff.post('/admin/modules', { modules: [] });
  expect(await found('banshee')).toEqual([]);
  await site.database.atomically(async () => {
    await site.database.query('UPDATE forum_topics SET title = ? WHERE id = ?', ['Banshee wail', topic.id]);
    await site.get(Events).announce(new ContentChanged('topic', [topic.id]));
  });
  await staff.post('/admin/modules', { modules });
  expect(await found('wail')).toEqual(['Banshee wail']);
});

it('follows imported and merged games', async () => {
  await importGames(site, 'title,genre\nYeti Run,Sledging');
  await importGames(site, 'title,developer\nYeti Run,Snowworks');
  expect(await found('snowworks tag:sledging')).toEqual(['Yeti Run']);
  const duplicate = await addGame(staff, { title: 'Yeti Dash', genres: 'Skiing' });
  await staff.submit(`/games/${duplicate.id}/merge`, { into: 'Yeti Run' });
  expect([await found('yeti'), await found('tag:skiing')]).toEqual([['Yeti Run'], ['Yeti Run']]);
});

it('follows a category that is renamed or deleted', async () => {
  await staff.submit('/admin/categories', { name: 'Bestiary' });
  const [{ id }] = await site.get(Terms).named('post-category', ['Bestiary']);
  await writePost(staff, { title: 'Dryad', categories: [id] });
  await staff.submit(`/admin/categories/${id}/edit`, { name: 'Creatures' });
  expect([await found('tag:bestiary'), await found('tag:creatures')]).toEqual([[], ['Dryad']]);
  await staff.post(`/admin/categories/${id}/delete`);
  expect(await found('tag:creatures')).toEqual([]);
});

it('has a member from their confirmation until they leave, and then not their name on what stays', async () => {
  const member = await site.createMember('author', { username: 'nimue', confirmedAt: null });
  expect(await found('nimue')).toEqual([]);
  await site.get(Members).confirm(member.id);
  expect(await found('nimue')).toEqual(['nimue']);
  const visitor = await site.signInAs(member);
  await visitor.submit('/account/profile', { displayName: 'The Lady', bio: 'I keep swords.' });
  await writePost(visitor, { title: 'Lakes' });
  expect(await found('nimue swords')).toEqual(['The Lady']);
  expect(await found('lakes author:nimue')).toEqual(['Lakes']);

  await site.get(Members).delete(member, { eraseWriting: false });
  expect([await found('nimue'), await found('author:nimue'), await found('lakes')]).toEqual([
    [],
    [],
    ['Lakes'],
  ]);
  expect(
    await site.database.getRepository(SearchEntry).countBy({ itemType: 'member', itemId: member.id }),
  ).toBe(0);
});

it('catches up with items that were added or removed unannounced', async () => {
  const { id } = await writePost(staff);
  await posts().delete(id);
  await posts().save(
    posts().create({
      title: 'Golem',
      status: 'published',
      publishedAt: new Date(),
      isOnSiteBlog: true,
      body: '',
      html: '',
      excerpt: '',
    }),
  );
  expect(await found('golem')).toEqual([]);
  await site.get(Reindexing).catchUp();
  expect(await found('golem')).toEqual(['Golem']);
  expect(await site.database.getRepository(SearchEntry).countBy({ itemType: 'post', itemId: id })).toBe(0);
});

it('is rebuilt in batches, between which searches find everything', async () => {
  await importGames(site, `title\n${Array.from({ length: 210 }, (_, index) => `Imp ${index}`).join('\n')}`);
  const { id } = await writePost(staff, { title: 'Sphinx' });
  await posts().update(id, { title: 'Riddler' });
  const counts = [];
  const total = await site
    .get(Reindexing)
    .rebuild((done) => counts.push([done, staff.visit(searchAt('title:imp', { page: 21 }))]));
  expect(counts.at(-1)[0]).toBe(total);
  for (const [, page] of counts) expect((await page).text('h1 + p')).toBe('210 results');
  expect([await found('sphinx'), await found('riddler')]).toEqual([[], ['Riddler']]);
});
