import { writeComment } from '../../support/comments';
import { addForum, reply, startTopic } from '../../support/forum';
import { decide, LINK, queueOf, report } from '../../support/moderation';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let moderator, member, other;
beforeAll(async () => (moderator = await site.signIn('moderator')));
beforeEach(async () => {
  [member, other] = [await site.signIn(), await site.signIn()];
  if ((await queueOf(moderator)).length > 0)
    await moderator.submit('/admin/moderation', { all: 1, decision: 'approve' }, '#queue-form');
});

const statusOf = async ({ path }) => (await site.guest.get(path)).status;

describe('undoing a hiding', () => {
  it('leaves what was waiting to wait', async () => {
    const post = await writePost(member, { title: 'Spam', body: LINK });
    const page = await moderator.follow(decide(moderator, 'hide', 'post', post));
    await moderator.submit(page, {}, 'form[action$="/restore"]');
    expect([await statusOf(post), await queueOf(moderator)]).toEqual([404, ['Spam']]);
  });

  it('leaves a spammer’s waiting post to wait, when it is restored by itself', async () => {
    const post = await writePost(member, { title: 'Spam', body: LINK });
    await moderator.post(`/admin/moderation/members/${member.member.id}/removal`, { reason: 'Spam' });
    await decide(moderator, 'restore', 'post', post);
    expect([await statusOf(post), await queueOf(moderator)]).toEqual([404, ['Spam']]);
  });

  it('opens the reports again that it closed, also those of what is inside the item, and no others', async () => {
    const [post, elsewhere] = [
      await writePost(member, { title: 'Row' }),
      await writePost(member, { title: 'Apart' }),
    ];
    const [rude, fine] = [await writeComment(member, post, 'Rude'), await writeComment(member, post, 'Fine')];
    await report(other, 'post', post);
    for (const comment of [rude, fine]) await report(other, 'comment', comment);
    await report(other, 'post', elsewhere);
    await decide(moderator, 'dismiss', 'comment', fine);
    const page = await moderator.follow(decide(moderator, 'hide', 'post', post));
    expect(await queueOf(moderator)).toEqual(['Apart']);
    await moderator.submit(page, {}, '.flash form');
    expect([await statusOf(post), await queueOf(moderator)]).toEqual([200, ['Row', 'Rude', 'Apart']]);
  });
});

describe('a report that was dismissed', () => {
  it('can be made again once the message has been edited, and then not a third time', async () => {
    const message = await reply(member, await startTopic(moderator, await addForum(site)));
    await report(other, 'message', message);
    await decide(moderator, 'dismiss', 'message', message);
    expect((await report(other, 'message', message, 'Still')).status).toBe(409);
    await member.submit(`${message.path}/edit`, { body: 'Now it is rude.' });
    expect((await other.submit(`/report/message/${message.id}`, { reason: 'Worse now' })).status).toBe(303);
    expect(
      (await moderator.visit('/admin/moderation')).texts('.queue-entry__report > p:first-child'),
    ).toEqual(['Worse now']);
    await member.submit(`${message.path}/edit`, { body: 'Ruder yet.' });
    expect((await report(other, 'message', message, 'Third')).status).toBe(409);
  });

  it('can be made again about a profile that has changed', async () => {
    await report(other, 'member', member.member);
    await decide(moderator, 'dismiss', 'member', member.member);
    await member.submit('/account/profile', { bio: 'Something rude.' }, 'form:has([name=bio])');
    expect((await report(other, 'member', member.member, 'Now it is')).status).toBe(303);
  });
});
