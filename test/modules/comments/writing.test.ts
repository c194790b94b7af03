import { Settings } from '../../../src/framework';
import { Writings } from '../../../src/modules/writing';
import { AuthSettings } from '../../../src/modules/auth/auth.settings';
import { CommentContent } from '../../../src/modules/comments/comment.content';
import { GUEST_FIELDS, letGuests, replyTo, threadAt, writeComment } from '../../support/comments';
import { writePost } from '../../support/posts';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
let moderator, author, member, guest, post;

beforeAll(async () => void (moderator = await site.signIn('moderator')));
beforeEach(async () => {
  [author, member, guest] = [await site.signIn('author'), await site.signIn(), site.visitor()];
  post = await writePost(author);
  await letGuests(site, 'approval');
});

const send = (visitor, fields) => visitor.submit(post.path, fields, '#comment-form');

describe('a member', () => {
  it('comments with one field, and lands on the comment', async () => {
    expect((await member.visit(post.path)).has('#comment-form [name=email]')).toBe(false);
    const answer = await send(member, { body: 'I met <Player2> **today** 👍' });
    const page = await member.follow(answer);
    expect(page.flash).toBe('Comment posted.');
    expect(page.text(`#${answer.location.split('#')[1]} .prose`)).toBe('I met <Player2> today 👍');
    expect((await guest.visit(post.path)).text('#comments h2')).toBe('1 comment');
  });

  it('may use 10,000 characters, and keeps a text that is longer', async () => {
    await writeComment(member, post, '👍'.repeat(10_000));
    const refused = await send(member, { body: 'x'.repeat(10_001) });
    expect([refused.status, refused.errors]).toEqual([422, { body: 'Use at most 10,000 characters.' }]);
    expect(refused.form('#comment-form').fields.body).toHaveLength(10_001);
    expect((await send(member, { body: ' ' })).errors).toEqual({ body: 'Fill this in.' });
    expect(await threadAt(guest, post.path)).toEqual(['👍'.repeat(10_000)]);
  });

  it('previews without posting', async () => {
    const preview = await send(member, { body: '*Soon*', _intent: 'preview' });
    expect(preview.text('.editor__preview em')).toBe('Soon');
    expect(await threadAt(member, post.path)).toEqual([]);
  });

  it('posts once on a double click', async () => {
    const page = await member.visit(post.path);
    await Promise.all([1, 2].map(() => member.submit(page, { body: 'Once' }, '#comment-form')));
    expect(await threadAt(guest, post.path)).toEqual(['Once']);
  });

  it('whose sign-in has ended signs in, and the text is still there', async () => {
    const page = await member.visit(post.path);
    member.cookies.clear();
    const prompt = await member.submit(page, { body: 'Worth keeping' }, '#comment-form');
    expect(prompt.status).toBe(401);
    const resumed = await member.submit(prompt, { username: member.member.username, password: PASSWORD });
    await member.submit(await member.follow(resumed));
    expect((await guest.visit(post.path)).text('.comment')).toMatch(
      new RegExp(`${member.member.username}.*Worth keeping`),
    );
  });

  it('edits their own comment, and not another’s', async () => {
    const comment = await writeComment(member, post, 'Frist');
    expect((await author.get(`${comment.path}/edit`)).status).toBe(403);
    expect((await (await site.signIn('author')).post(`${comment.path}/delete`)).status).toBe(403);
    expect((await author.visit(post.path)).has(`a[href="${comment.path}/edit"]`)).toBe(false);
    const page = await member.follow(member.submit(`${comment.path}/edit`, { body: 'First' }));
    expect([page.flash, page.text('.comment .prose')]).toEqual(['Comment saved.', 'First']);
    expect(page.text('.comment .meta')).toContain('edited');
  });

  it('sees both texts when a moderator saved first', async () => {
    const comment = await writeComment(member, post, 'Original');
    const form = await member.visit(`${comment.path}/edit`);
    await moderator.submit(`${comment.path}/edit`, { body: 'Theirs' });
    const conflict = await member.submit(form, { body: 'Mine' });
    expect([conflict.status, conflict.text('#saved-text'), conflict.form().fields.body]).toEqual([
      409,
      'Theirs',
      'Mine',
    ]);
    await member.submit(conflict);
    expect(await threadAt(guest, post.path)).toEqual(['Mine']);
  });

  it('confirms a deletion, and can undo it at once or from the bin', async () => {
    const comment = await writeComment(member, post, 'Oops');
    const question = await member.visit(`${comment.path}/delete`);
    expect(await threadAt(guest, post.path)).toEqual(['Oops']);
    const after = await member.follow(member.submit(question));
    expect([await threadAt(guest, post.path), (await member.get(comment.path)).status]).toEqual([[], 404]);
    await member.submit(after, {}, '.flash form');
    expect(await threadAt(guest, post.path)).toEqual(['Oops']);
    await member.post(`${comment.path}/delete`);
    await member.submit('/account/comments?status=deleted');
    expect(await threadAt(guest, post.path)).toEqual(['Oops']);
  });

  it('cannot bring back what a moderator deleted', async () => {
    const comment = await writeComment(member, post, 'Rude');
    await moderator.post(`${comment.path}/delete`);
    expect((await member.post(`${comment.path}/restore`)).status).toBe(404);
    expect((await moderator.visit('/admin/comments?status=deleted')).text('.comment-rows')).toContain('Rude');
  });

  it('has a list of their own comments, and staff one of all', async () => {
    await writeComment(member, post, 'Mine');
    await writeComment(author, post, 'Not mine');
    expect((await member.visit('/account/comments')).texts('.comment-rows__text')).toEqual(['Mine']);
    const all = await moderator.visit('/admin/comments');
    expect(all.texts('.comment-rows__text').slice(0, 2)).toEqual(['Not mine', 'Mine']);
    expect(all.text('.comment-rows li:first-child')).toContain(`On “${post.title}”`);
  });
});

describe('a guest', () => {
  it('reads a page with the form from the cache, without a cookie', async () => {
    await guest.get(post.path);
    const page = await guest.get(post.path);
    expect([page.headers['x-cache'], guest.cookies.size]).toEqual(['hit', 0]);
    expect(Object.keys(page.form('#comment-form').fields)).toEqual(
      expect.arrayContaining(['body', 'name', 'email']),
    );
  });

  it('is told that the comment waits, and nobody but staff and the post’s author sees it until it is approved', async () => {
    const page = await guest.follow(send(guest, { ...GUEST_FIELDS, body: 'Hello from outside' }));
    expect(page.flash).toMatch(/once a moderator has approved it/);
    for (const visitor of [guest, member, await site.signIn('author')])
      expect(await threadAt(visitor, post.path)).toEqual([]);
    expect((await guest.visit(post.path)).text('#comments h2')).toBe('Comments');
    expect((await moderator.visit('/admin/comments?status=pending')).text()).toContain('Hello from outside');
    const staffPage = await moderator.visit(post.path);
    expect(staffPage.text('.comment .meta')).toMatch(/A Passer-by.*Guest.*Awaiting approval/);
    const id = Number(staffPage.attribute('.comment', 'id').replace('comment-', ''));
    expect((await moderator.get(`/comments/${id}/reply`)).status).toBe(403);
    await site.get(Writings).setStanding(site.get(CommentContent), [id], 'shown');
    expect(await threadAt(guest, post.path)).toEqual(['Hello from outside']);
  });

  it('appears at once where the admin says so, and their address is shown to nobody', async () => {
    const admin = await site.signIn('admin');
    await admin.submit('/admin/settings/comments', { guests: 'open' });
    const comment = await writeComment(guest, post, 'At once', GUEST_FIELDS);
    const feeds = ['atom', 'rss', 'json'].map((format) => `/comments/post/${post.id}/feed.${format}`);
    const pages = ['reply', 'edit', 'delete'].map((action) => `${comment.path}/${action}`);
    for (const path of [post.path, '/admin/comments', ...pages, ...feeds]) {
      const { body } = await admin.visit(path);
      expect([path, body.includes(GUEST_FIELDS.name), body.includes(GUEST_FIELDS.email)]).toEqual([
        path,
        true,
        false,
      ]);
    }
  });

  it('needs a name and an address, and loses nothing for lack of them', async () => {
    const answer = await send(guest, { body: 'Kept', name: '', email: 'nowhere' });
    expect([answer.status, Object.keys(answer.errors)]).toEqual([422, ['name', 'email']]);
    expect(answer.form('#comment-form').fields).toMatchObject({ body: 'Kept', email: 'nowhere' });
  });

  it('is stopped by the honeypot and by the admin’s question', async () => {
    await letGuests(site, 'open');
    await site.get(Settings).save(AuthSettings, { question: 'Who is Mario’s brother?', answers: 'Luigi' });
    const fields = { ...GUEST_FIELDS, body: 'Human', answer: 'luigi' };
    expect((await guest.visit(post.path)).text('#comment-form')).toContain('Who is Mario’s brother?');
    expect((await send(guest, { ...fields, homepage: 'x' })).status).toBe(422);
    expect(Object.keys((await send(guest, { ...fields, answer: 'Wario' })).errors)).toEqual(['answer']);
    await send(guest, fields);
    await site.get(Settings).save(AuthSettings, { question: '', answers: '' });
    expect(await threadAt(guest, post.path)).toEqual(['Human']);
  });

  it('is slowed down after four comments, with the text kept', async () => {
    for (const number of [1, 2, 3, 4]) await send(guest, { ...GUEST_FIELDS, body: `Number ${number}` });
    const answer = await send(guest, { ...GUEST_FIELDS, body: 'Fifth' });
    expect([answer.status, answer.form('#comment-form').fields.body]).toEqual([429, 'Fifth']);
  });

  it('who may not comment clicks Reply, signs in, and is back at that reply', async () => {
    const comment = await writeComment(author, post, 'Any questions?');
    await letGuests(site, 'closed');
    const page = await guest.visit(post.path);
    expect([page.has('#comment-form'), page.text('#comments .notice a')]).toEqual([
      false,
      'Sign in to comment',
    ]);
    expect((await guest.post(`/comments/post/${post.id}`, { ...GUEST_FIELDS, body: 'Let me' })).status).toBe(
      401,
    );
    const signIn = await guest.visit(page.attribute('[data-reply]', 'href'));
    const back = await guest.submit(signIn, { username: member.member.username, password: PASSWORD });
    expect(back.location).toBe(`${comment.path}/reply`);
    expect(await threadAt(moderator, post.path)).toEqual(['Any questions?']);
  });
});

describe('closing', () => {
  const toggle = (visitor) => visitor.submit(post.path, {}, '#comments .section-heading form');

  it('by the author keeps what is there, refuses more without losing it, and can be undone', async () => {
    const comment = await writeComment(member, post, 'In time');
    const [open, replying] = [await member.visit(post.path), await member.visit(`${comment.path}/reply`)];
    await toggle(author);
    const closed = await guest.visit(post.path);
    expect([closed.has('#comment-form'), closed.has('[data-reply]')]).toEqual([false, false]);
    for (const page of [open, replying]) {
      const late = await member.submit(page, { body: 'Too late' }, '#comment-form');
      expect([late.status, late.text('.form-problems'), late.form('#comment-form').fields.body]).toEqual([
        403,
        'Comments are closed.',
        'Too late',
      ]);
    }
    await toggle(author);
    await replyTo(member, comment, 'Again');
    expect(await threadAt(guest, post.path)).toEqual(['In time', '-Again']);
  });

  it('is not for other members, and an author cannot undo a moderator’s', async () => {
    const closure = `/comments/post/${post.id}/closure`;
    expect((await member.visit(post.path)).text('#comments')).not.toContain('Close comments');
    expect((await member.post(closure)).status).toBe(403);
    await toggle(moderator);
    expect((await author.visit(post.path)).text('#comments')).not.toContain('Reopen comments');
    expect((await author.post(`${closure}/delete`)).status).toBe(403);
  });
});
