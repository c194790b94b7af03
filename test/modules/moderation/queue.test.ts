import { DAY } from '../../../src/framework';
import { Erasure } from '../../../src/modules/writing';
import { PostForm, Posts } from '../../../src/modules/blog';
import { travel } from '../../support/clock';
import { addGame } from '../../support/games';
import { decide, LINK, logOf, queueOf, report } from '../../support/moderation';
import { mailTo, notificationsOf } from '../../support/notifications';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let moderator, member, other;
beforeEach(async () => {
  [moderator, member, other] = [await site.signIn('moderator'), await site.signIn(), await site.signIn()];
  while ((await queueOf(moderator)).length > 0) await apply({ all: 1, decision: 'approve' });
});

const apply = (fields, page = '/admin/moderation') => moderator.submit(page, fields, '#queue-form');
const statusOf = async ({ path }, visitor = site.guest) => (await visitor.get(path)).status;

describe('a report', () => {
  it('can be made from the page of a post, a game and a profile, and reaches the queue and the dashboard', async () => {
    const post = await writePost(other, { title: 'Rude post' });
    const game = await addGame(moderator, { title: 'Wrong game' });
    for (const path of [post.path, game.path, `/members/${other.member.username}`]) {
      expect((await site.guest.visit(path)).has('a[href^="/report"]')).toBe(false);
      const link = (await member.visit(path)).attribute('a[href^="/report"]', 'href');
      expect((await member.submit(link, { reason: '<b>Bad</b>' })).location).toBe(path);
    }
    await report(await site.signIn(), 'post', post, 'Me too');
    expect(await queueOf(moderator)).toEqual(['Rude post', 'Wrong game', other.member.username]);
    const queue = await moderator.visit('/admin/moderation');
    expect(queue.text('.queue-entry:first-child')).toMatch(
      new RegExp(`<b>Bad</b> Reported by ${member.member.username}.*Me too`),
    );
    expect((await moderator.visit('/admin')).text()).toContain('Reported3');
  });

  it('needs a reason, an item that one can see and did not write, and is made once', async () => {
    const [post, draft] = [await writePost(other), await writePost(other, { status: 'draft' })];
    expect((await report(member, 'post', post, ' ')).errors).toHaveProperty('reason');
    expect((await report(member, 'post', draft)).status).toBe(404);
    expect((await report(member, 'nonsense', post)).status).toBe(404);
    expect((await report(other, 'post', post)).status).toBe(403);
    expect((await other.visit(post.path)).has('a[href^="/report"]')).toBe(false);
    expect((await report(member, 'post', post)).status).toBe(303);
    await decide(moderator, 'dismiss', 'post', post);
    expect((await report(member, 'post', post, 'Again')).status).toBe(409);
    expect(await queueOf(moderator)).toEqual([]);
  });

  it('is limited to ten an hour, and the eleventh keeps its reason', async () => {
    for (let count = 0; count < 10; count++) await report(member, 'member', await site.createMember());
    const answer = await report(member, 'member', other.member, 'One more');
    expect([answer.status, answer.form().fields['reason']]).toEqual([429, 'One more']);
  });

  it('follows a game that is merged, and goes with a post that is erased', async () => {
    const [kept, twin] = [
      await addGame(moderator, { title: 'Kept' }),
      await addGame(moderator, { title: 'Twin' }),
    ];
    await report(member, 'game', kept, 'First');
    await report(member, 'game', twin, 'Doubled');
    await report(other, 'game', twin, 'Moved');
    await moderator.submit(`/games/${twin.id}/merge`, { into: 'Kept' });
    expect(
      (await moderator.visit('/admin/moderation')).texts('.queue-entry__report > p:first-child'),
    ).toEqual(['First', 'Moved']);

    const post = await writePost(other);
    await report(member, 'post', post);
    await other.post(`/blog/${post.id}/delete`);
    expect(await queueOf(moderator)).toEqual(['Kept']);
    travel(31 * DAY);
    await site.get(Erasure).emptyBin();
    expect(
      await site.database.query(`SELECT id FROM reports WHERE itemType = 'post' AND itemId = ${post.id}`),
    ).toEqual([]);
  });
});

describe('a new member’s link', () => {
  const isHeld = async (writer, body = LINK) => (await statusOf(await writePost(writer, { body }))) === 404;

  it('waits, in sight of its author and of staff, until it is approved', async () => {
    const post = await writePost(member, { title: 'Offer', body: '[Harmless](https://outside.example/x)' });
    expect([await statusOf(post), await statusOf(post, other)]).toEqual([404, 404]);
    expect((await member.visit(post.path)).text()).toContain('Awaiting approval');
    expect((await moderator.visit('/admin/moderation')).text('.queue-entry')).toContain(
      'https://outside.example/x',
    );
    expect((await moderator.submit('/admin/moderation', {}, 'form[action*=approve]')).location).toBe(
      '/admin/moderation',
    );
    expect([await statusOf(post), await queueOf(moderator)]).toEqual([200, []]);
    expect(await notificationsOf(site, member)).toEqual([expect.stringContaining('approved what you wrote')]);
  });

  it('is any link or image that leaves the site, and authors are exempt', async () => {
    for (const body of ['<a href="//outside.example">x</a>', '![](https://outside.example/x.png)'])
      expect(await isHeld(member, body)).toBe(true);
    expect(await isHeld(member, `[Games](/games), ${site.url}/blog and \`https://in.code\``)).toBe(false);
    expect(await isHeld(await site.signIn('author'))).toBe(false);
  });

  it('waits when an edit adds it, but not again when an edit keeps it', async () => {
    const post = await writePost(member);
    await member.submit(`/blog/${post.id}/edit`, { body: LINK });
    expect((await site.guest.visit(post.path)).body).not.toContain('outside.example');
    await decide(moderator, 'approve', 'post', post);
    await member.submit(`/blog/${post.id}/edit`, { body: `Typo fixed. ${LINK}` });
    expect((await site.guest.visit(post.path)).text()).toContain(`Typo fixed. ${LINK}`);
  });

  it('does not bring back an item that was hidden while it was being edited', async () => {
    const post = await site
      .get(Posts)
      .write(member.member, Object.assign(new PostForm(), { title: 'Raced', body: 'Hi' }));
    await decide(moderator, 'hide', 'post', post);
    await site
      .get(Posts)
      .revise(member.member, post, Object.assign(new PostForm(), { title: 'Raced', body: LINK }));
    expect((await member.get(`/blog/${post.id}-raced`)).status).toBe(404);
    expect(await queueOf(moderator)).toEqual([]);
  });

  it('needs no approval once three writings have been public for a day; drafts and waiting are not enough', async () => {
    for (let count = 0; count < 3; count++) {
      await writePost(member);
      await writePost(other, { status: 'draft' });
    }
    expect(await isHeld(member)).toBe(true);
    travel(DAY + 1000);
    expect(await isHeld(await site.signInAs(member.member))).toBe(false);
    expect(await isHeld(await site.signInAs(other.member))).toBe(true);
  });

  it('needs no approval where the admin asks for no writings', async () => {
    const admin = await site.signIn('admin');
    const set = (writingsForTrust) => admin.submit('/admin/settings/moderation', { writingsForTrust });
    expect((await set(51)).status).toBe(422);
    await set(0);
    expect(await isHeld(member)).toBe(false);
    await set(3);
  });
});

describe('hiding', () => {
  it('takes a reason, closes the reports, tells the author why, and can be undone', async () => {
    const post = await writePost(member, { title: 'Shouting' });
    await report(other, 'post', post);
    await member.submit('/account/notifications', { onSite: [], byMail: [] });
    const form = (await moderator.visit(post.path)).attribute('a[href$="/hide"]', 'href');
    expect((await moderator.submit(form, { reason: '' })).status).toBe(422);
    await moderator.submit(form, { reason: 'Too <loud>' });
    expect([await statusOf(post), await statusOf(post, member), await queueOf(moderator)]).toEqual([
      404,
      404,
      [],
    ]);
    const told = expect.stringMatching(/hid what you wrote: “Shouting”\.\s+The reason: Too <loud>/);
    expect(await notificationsOf(site, member)).toEqual([told]);
    expect(await mailTo(site, member)).toMatchObject([{ text: told }]);
    await moderator.submit(post.path, {}, 'form[action$="/restore"]');
    expect(await statusOf(post)).toBe(200);
    expect(await logOf(moderator, `?by=${moderator.member.username}`)).toEqual(
      expect.arrayContaining([
        expect.stringContaining('hid “Shouting” The reason: Too <loud>'),
        expect.stringContaining('restored “Shouting”'),
      ]),
    );
  });

  it('is done once when two moderators do it at once, and a late approval does not undo it', async () => {
    const post = await writePost(member, { body: LINK });
    const colleague = await site.signIn('moderator');
    await Promise.all([moderator, colleague].map((staff) => decide(staff, 'hide', 'post', post)));
    expect((await colleague.follow(decide(colleague, 'approve', 'post', post))).flash).toContain('already');
    expect(await statusOf(post)).toBe(404);
    expect(await notificationsOf(site, member)).toEqual([expect.stringContaining('rejected')]);
  });
});

describe('the queue', () => {
  const hold = async (count) => {
    const posts = [];
    for (let index = 0; index < count; index++)
      posts.push(
        await site
          .get(Posts)
          .write(member.member, Object.assign(new PostForm(), { title: `Held ${index}`, body: LINK })),
      );
    return posts;
  };

  it('decides on the ticked items, and keeps the ticks when the reason is missing', async () => {
    const [first, second] = await hold(3);
    const items = [`post:${first.id}`, `post:${second.id}`, 'post:999999', 'nonsense'];
    expect((await apply({ decision: 'approve' })).text('.form-problems')).toContain('Tick at least one');
    const refused = await apply({ items, decision: 'hide' });
    expect([refused.status, refused.$('[name=items][checked]').length]).toEqual([422, 2]);
    expect((await moderator.follow(apply({ items, decision: 'hide', reason: 'Spam' }))).flash).toBe(
      '2 items dealt with.',
    );
    expect(await queueOf(moderator)).toEqual(['Held 2']);
  });

  it('takes "every item" to mean those that the page showed', async () => {
    await hold(2);
    const page = await moderator.visit('/admin/moderation');
    await writePost(other, { title: 'Unseen', body: LINK });
    await apply({ all: 1, decision: 'approve' }, page);
    expect(await queueOf(moderator)).toEqual(['Unseen']);
  });

  it('approves and dismisses only the text that it showed', async () => {
    const [post] = await hold(1);
    const reported = await writePost(other, { title: 'Reported' });
    await report(member, 'post', reported);
    const page = await moderator.visit('/admin/moderation');
    await member.post(`/blog/${post.id}/edit`, {
      title: 'Held 0',
      body: `${LINK}/worse`,
      status: 'published',
    });
    await other.post(`/blog/${reported.id}/edit`, { title: 'Reported', body: 'Worse.', status: 'published' });
    for (const answer of [
      await moderator.submit(page, {}, 'form[action*=approve]'),
      await moderator.submit(page, {}, 'form[action*=dismiss]'),
      await apply({ items: `post:${post.id}`, decision: 'approve' }, page),
    ])
      expect([answer.status, answer.text()]).toEqual([409, expect.stringContaining('has changed since')]);
    expect(await queueOf(moderator)).toEqual(['Reported', 'Held 0']);
  });

  it('hides nothing if one of the items cannot be hidden', async () => {
    await hold(1);
    await report(member, 'member', other.member);
    expect((await apply({ all: 1, decision: 'hide', reason: 'Spam' })).text('.form-problems')).toContain(
      'cannot be hidden',
    );
    expect(await queueOf(moderator)).toHaveLength(2);
  });

  it('pages reports and waiting items together, each item once, in as many queries for few as for many', async () => {
    const queries = async () => {
      await site.settle();
      await queueOf(moderator);
      return (await site.queriesOf(() => queueOf(moderator))).length;
    };
    const [reported] = await hold(2);
    await report(moderator, 'post', reported);
    await report(member, 'member', other.member);
    const few = await queries();
    await hold(25);
    expect(await queries()).toBe(few);
    expect((await queueOf(moderator)).slice(0, 3)).toEqual(['Held 0', other.member.username, 'Held 1']);
    expect(await queueOf(moderator, 2)).toEqual(['Held 22', 'Held 23', 'Held 24']);
    expect((await moderator.get('/admin/moderation?page=3')).status).toBe(404);
  });
});
