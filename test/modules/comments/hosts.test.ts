import { apiFor } from '../../support/api';
import { GUEST_FIELDS, letGuests, replyTo, threadAt, writeComment } from '../../support/comments';
import { LINK, logOf } from '../../support/moderation';
import { notificationsOf } from '../../support/notifications';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let moderator, other;
beforeAll(async () => {
  await site.turnEverythingOn();
  moderator = await site.signIn('moderator');
});
beforeEach(async () => {
  other = await site.signIn();
  await letGuests(site, 'approval');
});

const asGuest = (item, fields) =>
  site.visitor().submit(item.path, { ...GUEST_FIELDS, ...fields }, '#comment-form');
const APPROVE = '#comments form[action*=approve]';

describe.each(['author', 'member'] as const)('the %s who wrote a post', (role) => {
  let host, post;
  beforeEach(async () => {
    host = await site.signIn(role);
    post = await writePost(host, { title: 'Hosted' });
  });

  it('is told that a comment waits, sees it, and approves it, which nobody else but staff can', async () => {
    await asGuest(post, { body: 'May I?' });
    expect(await notificationsOf(site, host)).toEqual([
      expect.stringMatching(/“Hosted” awaits your approval/),
    ]);
    const page = await host.visit(post.path);
    const { action } = page.form(APPROVE);
    const stranger = await site.signIn(role);
    expect([await threadAt(stranger, post.path), (await stranger.post(action)).status]).toEqual([[], 404]);
    const waiting = (visitor) => visitor.visit('/account/comments/received?status=pending');
    expect([
      (await waiting(host)).texts('.comment-rows__text'),
      (await waiting(stranger)).has('.comment'),
    ]).toEqual([['May I?'], false]);
    await host.submit(page, {}, APPROVE);
    expect(await threadAt(site.guest, post.path)).toEqual(['May I?']);
  });

  it('removes a comment and takes that back, but cannot edit it, nor remove one elsewhere', async () => {
    const comment = await writeComment(other, post, 'Rude');
    const elsewhere = await writeComment(other, await writePost(moderator), 'Fine');
    expect((await host.get(`${comment.path}/edit`)).status).toBe(403);
    expect((await host.post(`${elsewhere.path}/delete`)).status).toBe(403);
    const link = (await host.visit(post.path)).attribute('#comments a[href$="/delete"]', 'href');
    const page = await host.follow(host.submit(link));
    expect(await threadAt(site.guest, post.path)).toEqual([]);
    expect((await other.post(`${comment.path}/restore`)).status).toBe(404);
    expect((await host.visit('/account/comments/received?status=deleted')).text()).toContain('Rude');
    await host.submit(page, {}, '.flash form');
    expect(await threadAt(site.guest, post.path)).toEqual(['Rude']);
    const api = await apiFor(site, host);
    expect([(await api.delete(comment.path)).status, (await api.delete(elsewhere.path)).status]).toEqual([
      204, 403,
    ]);
    expect((await logOf(moderator)).join()).not.toContain('Rude');
  });
});

describe('a comment with a link', () => {
  it('cannot be approved by a newcomer, whose own links would wait, nor by its own writer', async () => {
    const host = await site.signIn();
    const post = await writePost(host);
    await asGuest(post, { body: LINK });
    expect((await host.follow(host.submit(post.path, {}, APPROVE))).flash).toContain('moderator');
    await other.submit(post.path, { body: LINK }, '#comment-form');
    const own = await other.visit(post.path);
    expect(own.has(APPROVE)).toBe(false);
    expect((await other.post(`${own.attribute('.comment__link', 'href')}/approve`)).status).toBe(403);
    expect(await threadAt(site.guest, post.path)).toEqual([]);
  });

  it('can be approved by an author, but not once a moderator has rejected it', async () => {
    const host = await site.signIn('author');
    const post = await writePost(host);
    for (const body of [`${LINK}/bad`, LINK]) await asGuest(post, { body });
    const stale = await host.visit(post.path);
    await moderator.submit(
      (await moderator.visit(post.path)).attribute('#comments a[href$="/hide"]', 'href'),
      { reason: 'Spam' },
    );
    expect((await host.submit(stale, {}, APPROVE)).status).toBe(404);
    await host.submit(post.path, {}, APPROVE);
    expect(await threadAt(site.guest, post.path)).toEqual([LINK]);
  });
});

it('keeps the comments on a draft, and later replies to them, private once the post is published', async () => {
  const author = await site.signIn('author');
  const post = await writePost(author, { title: 'Unready', status: 'draft' });
  expect((await moderator.visit(post.path)).text('#comments')).toContain('stay private');
  const note = await writeComment(moderator, post, 'Embargoed remark');
  expect(await notificationsOf(site, author)).toEqual([
    expect.stringContaining('private comment on “Unready”'),
  ]);
  await author.post(`/blog/${post.id}/edit`, { title: 'Unready', body: 'Ready.', status: 'published' });
  await replyTo(author, note, 'Embargoed answer');
  await writeComment(other, post, 'Open');
  for (const reader of [site.guest, other]) {
    expect((await reader.get(note.path)).status).toBe(404);
    expect(await threadAt(reader, post.path)).toEqual(['Open']);
    for (const path of [
      post.path,
      `/comments/post/${post.id}/feed.atom`,
      '/api/v1/comments',
      '/search?q=remark',
    ])
      expect((await reader.get(path)).body).not.toContain('Embargoed');
  }
  expect((await site.guest.visit(post.path)).text('#comments-heading')).toBe('1 comment');
  for (const reader of [author, moderator])
    expect((await reader.visit(post.path)).texts('.comment:has(.badge:contains(Private)) .prose')).toEqual([
      'Embargoed remark',
      'Embargoed answer',
    ]);
});

it('refuses a guest who gives a member’s name or a look-alike, in comments and the guestbook', async () => {
  await site.createMember('member', { username: 'paladin', displayName: 'Sir Roland' });
  const post = await writePost(moderator);
  for (const name of ['Paladin', 'pаladin', 'sir roland']) {
    for (const path of [`/comments/post/${post.id}`, '/guestbook']) {
      const answer = await site.visitor().post(path, { ...GUEST_FIELDS, name, body: 'It is I.' });
      expect([answer.status, answer.errors.name]).toEqual([422, expect.stringContaining('member')]);
      expect(answer.text('textarea')).toBe('It is I.');
    }
  }
  expect((await asGuest(post, { name: 'Paladin fan', body: 'Hello' })).status).toBe(303);
});
