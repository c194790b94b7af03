import { Terms } from '../../../src/framework';
import { CATEGORY } from '../../../src/modules/blog';
import { apiFor } from '../../support/api';
import { statusesOf, uploadImage } from '../../support/images';
import { placesPathOf } from '../../support/places';
import { pressButton, writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
const CHANGED = { title: 'Cheap gold', body: 'Buy it here.' };
let moderator, member, post, editor;

beforeAll(async () => {
  moderator = await site.signIn('moderator');
});

async function featuredPostOf(writer) {
  const written = await writePost(writer, { blog: 'personal', tags: 'diary, travel' });
  await moderator.submit(written.path, {}, 'form[action$=feature]');
  return written;
}

beforeEach(async () => {
  member = await site.signIn();
  post = await featuredPostOf(member);
  editor = `/blog/${post.id}/edit`;
});

afterEach(() => moderator.post(`/blog/${post.id}/delete`));

const home = async () => (await site.guest.visit('/')).text();

it('stays on the home page as staff saw it, until they approve the member’s edit', async () => {
  const after = await member.follow(member.submit(editor, CHANGED));
  expect(after.text('.flash')).toContain('once a moderator has approved it');
  expect((await member.visit(editor)).form('#post-form').fields).toMatchObject(CHANGED);
  expect(await home()).toContain(post.title);
  expect(await home()).not.toMatch(/Cheap gold|Buy it/);
  await moderator.submit('/admin/moderation', {}, 'form[action*=approve]');
  expect(await home()).toMatch(/Cheap gold.*Buy it here/);
});

it('is not retitled through the API, or by way of a draft', async () => {
  await (await apiFor(site, member)).patch(`/posts/${post.id}`, { title: CHANGED.title });
  expect(await home()).not.toContain(CHANGED.title);
  await pressButton(member, editor, 'Back to draft');
  await pressButton(member, editor, 'Publish', CHANGED);
  expect(await home()).not.toContain(CHANGED.title);
});

it('gets no new cover, gallery or place from the member', async () => {
  const { id: imageId } = await uploadImage(member);
  for (const path of [
    `/pictures/post/${post.id}/cover`,
    `/pictures/post/${post.id}/gallery`,
    placesPathOf(post),
  ])
    expect((await member.post(path, { imageId })).status).toBe(403);
  expect((await member.visit(post.path)).has('main a[href^="/pictures"], main a[href^="/places"]')).toBe(
    false,
  );
  expect((await member.visit(editor)).has('[name=_then]')).toBe(false);
  await moderator.post(`/blog/${post.id}/feature/delete`);
  expect((await member.post(`/pictures/post/${post.id}/cover`, { imageId })).status).toBe(303);
});

it('gets no new date, tag or category from the member, who may still drop one', async () => {
  const category = await site.get(Terms).create(CATEGORY, { name: 'News', description: '' });
  for (const fields of [
    { publishAt: '2020-01-01T00:00' },
    { tags: 'diary, gold' },
    { categories: [category.id] },
  ])
    expect(Object.keys((await member.submit(editor, fields)).errors)).toEqual(Object.keys(fields));
  const after = await member.follow(member.submit(editor, { tags: 'Diary' }));
  expect([after.text('.flash'), after.texts('[rel=tag]')]).toEqual(['Post saved.', ['diary']]);
});

it('shows staff, and no reader, an image that is only in the waiting edit', async () => {
  const { path, markdown } = await uploadImage(member);
  await member.submit(editor, { body: markdown });
  expect(await statusesOf(path, moderator, site.guest)).toEqual([200, 404]);
  await moderator.submit('/admin/moderation', {}, 'form[action*=approve]');
  expect(await statusesOf(path, site.guest)).toEqual([200]);
});

it('is not featured if it was changed after staff read it', async () => {
  const other = await writePost(member);
  const read = await moderator.visit(other.path);
  await member.submit(`/blog/${other.id}/edit`, CHANGED);
  const after = await moderator.follow(moderator.submit(read, {}, 'form[action$=feature]'));
  expect(after.text('.flash')).toContain('was changed');
  expect(await home()).not.toContain(CHANGED.title);
});

it('changes at once for staff, and for an author, who may write for the site anyway', async () => {
  const author = await site.signIn('author');
  await author.submit(`/blog/${(await featuredPostOf(author)).id}/edit`, { title: 'By an author' });
  await moderator.submit(editor, { title: 'By staff' });
  expect(await home()).toMatch(/By an author.*By staff/);
});
