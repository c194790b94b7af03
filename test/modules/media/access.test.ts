import { DAY, Settings } from '../../../src/framework';
import { Features } from '../../../src/framework/site';
import { Erasure } from '../../../src/modules/writing';
import { Sweep } from '../../../src/modules/media/library/sweep.service';
import { travel } from '../../support/clock';
import { addForum, reply, startTopic } from '../../support/forum';
import { filesIn, png, statusesOf, uploadImage } from '../../support/images';
import { addManualPage } from '../../support/manual';
import { writePost } from '../../support/posts';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
let owner, other, moderator;

beforeAll(async () => {
  moderator = await site.signIn('moderator');
});

beforeEach(async () => {
  [owner, other] = [await site.signIn(), await site.signIn()];
});

const edit = (visitor, post, fields) => visitor.submit(`/blog/${post.id}/edit`, fields, '#post-form');

describe('an image is served', () => {
  it('to its uploader alone while nothing uses it', async () => {
    const { path } = await uploadImage(owner);
    expect(await statusesOf(path, owner, other, moderator, site.guest)).toEqual([200, 404, 404, 404]);
    for (const name of ['nothing.webp', `${'0'.repeat(24)}.webp`])
      expect((await owner.get(`/images/${name}`)).status).toBe(404);
  });

  it('to whoever may see a post that has it, from the next request on', async () => {
    const { path, markdown } = await uploadImage(owner);
    const post = await writePost(owner, { body: markdown, status: 'draft' });
    const statuses = await statusesOf(path, site.guest);
    for (const step of [
      () => edit(owner, post, { status: 'published' }),
      () => owner.post(`/blog/${post.id}/delete`),
      () => owner.post(`/blog/${post.id}/restore`),
      () => edit(owner, post, { body: 'No image.' }),
    ]) {
      await step();
      statuses.push(...(await statusesOf(path, site.guest)));
    }
    expect(statuses).toEqual([404, 200, 404, 200, 404]);
  });

  it('to the readers of a private forum, even after someone pastes it in public', async () => {
    const { path, markdown } = await uploadImage(owner);
    await startTopic(owner, await addForum(site, { readRole: 'member' }), { body: markdown });
    await writePost(other, { body: markdown });
    await reply(other, await startTopic(other, await addForum(site), { body: markdown }), { body: markdown });
    expect(await statusesOf(path, other, site.guest)).toEqual([200, 404]);
  });

  it('to no more people when its uploader edits a text into which someone else pasted it', async () => {
    const { path, markdown } = await uploadImage(owner);
    const post = await writePost(owner);
    await edit(moderator, post, { body: markdown });
    await edit(owner, post, { body: `${markdown}\n\nMended.` });
    expect(await statusesOf(path, site.guest)).toEqual([404]);
  });

  it('when staff add their own to a member’s post, also after the member edits it, or undoes its removal', async () => {
    const { path, markdown } = await uploadImage(moderator);
    const post = await writePost(owner);
    await edit(moderator, post, { body: markdown });
    await edit(owner, post, { body: 'Gone.' });
    await edit(owner, post, { body: `Back. ${markdown}` });
    expect(await statusesOf(path, site.guest)).toEqual([200]);
  });

  it('from a manual page if its uploader added it, whoever edits the page next', async () => {
    const [added, pasted] = [await uploadImage(owner), await uploadImage(owner)];
    const page = await addManualPage(owner, 'Maps', added.markdown);
    const body = `${added.markdown} ${pasted.markdown}`;
    await other.submit(page.at('edit'), { body });
    await owner.submit(page.at('edit'), { body: `${body} Mended.` });
    expect((await site.guest.visit(page.path)).text('.manual-text')).toBe('Mended.');
    expect([await statusesOf(added.path, site.guest), await statusesOf(pasted.path, site.guest)]).toEqual([
      [200],
      [404],
    ]);
  });

  it('with the profile that has it', async () => {
    const { path, markdown } = await uploadImage(owner);
    await owner.submit('/account/profile', { bio: markdown });
    expect(await statusesOf(path, site.guest)).toEqual([200]);
  });

  it('never from a shared cache, and from a browser’s only briefly and if it is public', async () => {
    const { path, markdown } = await uploadImage(owner);
    expect((await owner.get(path)).headers['cache-control']).toBe('private, no-cache');
    const post = await writePost(owner, { body: markdown });
    const { headers } = await site.guest.get(path);
    expect(headers).toMatchObject({
      'cache-control': 'private, max-age=300',
      'content-length': expect.any(String),
    });
    const askAgain = async () => (await site.guest.get(path, { 'if-none-match': headers.etag })).status;
    expect(await askAgain()).toBe(304);
    await edit(owner, post, { status: 'draft' });
    expect(await askAgain()).toBe(404);
  });
});

describe('an image that someone else uploaded', () => {
  const warningOf = async (visitor, post) => (await visitor.visit(post.path)).texts('#withheld-images p');

  it('reaches readers when an editor copies it from a colleague’s draft, for as long as the copy does', async () => {
    const author = await site.signIn('author');
    const { path, markdown } = await uploadImage(author);
    await writePost(author, { body: markdown, status: 'draft' });
    const copy = await writePost(moderator, { body: markdown });
    expect([await statusesOf(path, site.guest), await warningOf(moderator, copy)]).toEqual([[200], []]);
    await edit(moderator, copy, { status: 'draft' });
    expect(await statusesOf(path, site.guest)).toEqual([404]);
  });

  it.each([
    ['a personal draft', (body) => writePost(owner, { body, status: 'draft' })],
    [
      'a private forum',
      async (body) => startTopic(owner, await addForum(site, { readRole: 'member' }), { body }),
    ],
  ])('stays private when it comes from %s, and the writer is told', async (_, write) => {
    const { path, markdown } = await uploadImage(owner);
    await write(markdown);
    const copy = await writePost(moderator, { body: markdown });
    expect(await statusesOf(path, site.guest)).toEqual([404]);
    expect(await warningOf(moderator, copy)).toEqual([expect.stringContaining('Not every reader can see')]);
    expect([await warningOf(other, copy), await warningOf(site.guest, copy)]).toEqual([[], []]);
  });

  it('stays private when it is copied from a draft that the writer may not edit', async () => {
    const [author, colleague] = [await site.signIn('author'), await site.signIn('author')];
    const { path, markdown } = await uploadImage(author);
    await writePost(author, { body: markdown, status: 'draft' });
    await writePost(colleague, { body: markdown });
    expect(await statusesOf(path, site.guest)).toEqual([404]);
  });

  it('goes out of sight with the published post that it was copied from', async () => {
    const { path, markdown } = await uploadImage(owner);
    const original = await writePost(owner, { body: markdown });
    const copy = await writePost(moderator, { body: markdown });
    expect(await warningOf(moderator, copy)).toEqual([]);
    await owner.post(`/blog/${original.id}/delete`);
    expect([await statusesOf(path, site.guest), (await warningOf(moderator, copy)).length]).toEqual([
      [404],
      1,
    ]);
  });
});

describe('the lists of images', () => {
  it('show a member their own, and where each is used', async () => {
    const image = await uploadImage(owner, await png('mine.png'));
    await uploadImage(other, await png('theirs.png'));
    const post = await writePost(owner, { body: image.markdown });
    const page = await owner.get('/account/images');
    expect([page.texts('.library__name'), page.texts('.library__uses')]).toEqual([
      ['mine.png'],
      [post.title],
    ]);
    expect(await statusesOf(image.page, other, moderator)).toEqual([404, 404]);
    expect((await other.post(`/images/${image.id}/delete`)).status).toBe(404);
  });

  it('show staff nothing of a personal draft’s image, and let them delete it', async () => {
    const image = await uploadImage(owner, await png('secret.png'), { alt: 'secret' });
    await writePost(owner, { title: 'A secret', body: image.markdown, status: 'draft' });
    const page = await moderator.get('/admin/images?sort=largest');
    expect(page.text(`.library li:has([href="/images/${image.id}/delete"])`)).toContain(
      owner.member.username,
    );
    expect(page.body).not.toMatch(new RegExp(`secret|${image.token}`));
    await moderator.submit(`/images/${image.id}/delete`);
    await site.settle();
    expect(filesIn(site, 'uploads').join()).not.toContain(image.token);
    expect((await owner.get('/notifications')).text()).toContain(
      'A moderator deleted your image “secret.png”.',
    );
  });
});

describe('the sweep', () => {
  async function keptAfter(days: number, images: Record<string, { token: string }>) {
    travel(days * DAY);
    await site.get(Sweep).eraseUnused();
    await site.settle();
    return Object.keys(images).filter((name) => filesIn(site, 'uploads').join().includes(images[name].token));
  }

  it('removes the unused images of a member who has left', async () => {
    const images = {
      unused: await uploadImage(owner),
      avatar: await uploadImage(owner),
      said: await uploadImage(owner),
    };
    await owner.post(`/pictures/member/${owner.member.id}/cover`, { imageId: images.avatar.id });
    await startTopic(owner, await addForum(site), { body: images.said.markdown });
    await owner.submit('/account/delete', { currentPassword: PASSWORD, eraseWriting: undefined });
    expect(await keptAfter(0, images)).toEqual(['said']);
  });

  it('spares the images of a module that is off, which are hidden meanwhile', async () => {
    const image = await uploadImage(owner);
    await addManualPage(owner, 'Dormant', image.markdown);
    await site.get(Settings).turnOnOnly([]);
    expect(await statusesOf(image.path, site.guest)).toEqual([404]);
    expect(await keptAfter(31, { image })).toEqual(['image']);
    await site.get(Settings).turnOnOnly(site.get(Features).all.map(({ name }) => name));
    expect(await statusesOf(image.path, site.guest)).toEqual([200]);
  });

  it('spares an image of an edit that waits for a moderator', async () => {
    const [image, post] = [await uploadImage(owner), await writePost(owner)];
    await (await site.signIn('moderator')).post(`/blog/${post.id}/feature`);
    await edit(owner, post, { body: image.markdown });
    expect(await keptAfter(31, { image })).toEqual(['image']);
  });

  it('removes what nothing has used for 30 days, and spares drafts, autosaves and the bin', async () => {
    const names = ['draft', 'autosaved', 'binned', 'removed', 'pastedByOther', 'unused'];
    const images = {};
    for (const name of names) images[name] = await uploadImage(owner);
    await writePost(owner, { body: images.draft.markdown, status: 'draft' });
    await owner.post('/editor/autosave', { action: '/blog/new', body: images.autosaved.markdown });
    await writePost(other, { body: images.pastedByOther.markdown });
    const [binned, edited] = [
      await writePost(owner, { body: images.binned.markdown }),
      await writePost(owner, { body: images.removed.markdown }),
    ];
    expect(await keptAfter(29, images)).toEqual(names);
    owner = await site.signInAs(owner.member);
    await owner.post(`/blog/${binned.id}/delete`);
    await edit(owner, edited, { body: 'No image.' });
    expect(await keptAfter(2, images)).toEqual(['draft', 'autosaved', 'binned', 'removed']);
    travel(30 * DAY);
    await site.get(Erasure).emptyBin();
    expect(await keptAfter(0, images)).toEqual(['draft', 'autosaved']);
  });
});
