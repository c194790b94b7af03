import { Members } from '../../../src/modules/auth';
import { Friends, Pairs } from '../../../src/modules/friends';
import { apiFor } from '../../support/api';
import { travel } from '../../support/clock';
import { writeComment } from '../../support/comments';
import { addForum, reply, startTopic } from '../../support/forum';
import { befriend, signInAll, toward } from '../../support/friends';
import { mailTo, notificationsOf } from '../../support/notifications';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let ada, bo;
beforeEach(async () => {
  [ada, bo] = await signInAll(site, 2);
});

const nameOf = ({ member }) => member.displayName;
const profileOf = ({ member }) => `/members/${member.username}`;
const friendsOf = async (visitor) => (await visitor.visit('/friends')).texts('#friends h3');
const activityOf = async (visitor) => (await visitor.visit('/friends/activity')).texts('.activity__title');
const relations = async () => [
  await site.get(Pairs).relationOf(ada.member, bo.member),
  await site.get(Pairs).relationOf(bo.member, ada.member),
];

describe('a friend request', () => {
  it('is sent from a profile, and makes friends of both once it is accepted', async () => {
    await ada.submit(profileOf(bo), {}, 'form[action$=request]');
    expect((await ada.visit('/friends')).texts('#sent .byline')).toEqual([nameOf(bo)]);
    expect(await friendsOf(ada)).toEqual([]);
    const [mail] = await mailTo(site, bo);
    expect([mail.subject, mail.link]).toEqual([`${nameOf(ada)} would like to be your friend`, '/friends']);
    expect((await bo.submit('/notifications', {}, 'form[action$=open]')).location).toBe('/friends');

    await bo.submit('/friends', {}, 'form[action*=accept]');
    expect([await friendsOf(ada), await friendsOf(bo)]).toEqual([[nameOf(bo)], [nameOf(ada)]]);
    expect(await notificationsOf(site, ada)).toEqual([expect.stringContaining('is now your friend')]);

    await bo.submit(`/friends/${ada.member.username}/remove`);
    expect(await relations()).toEqual(['none', 'none']);
  });

  it.each(['decline', 'withdraw'])(
    'leaves nothing behind after %s, and cannot be accepted',
    async (action) => {
      await toward(ada, bo, 'request');
      await (action === 'decline' ? toward(bo, ada, action) : toward(ada, bo, action));
      expect((await bo.follow(toward(bo, ada, 'accept'))).flash).toContain('no request');
      expect(await relations()).toEqual(['none', 'none']);
      expect([...(await notificationsOf(site, ada)), ...(await notificationsOf(site, bo))]).toEqual([]);
    },
  );

  it('cannot be accepted by its sender, or sent to oneself, or to a member who takes none', async () => {
    await toward(ada, bo, 'request');
    await toward(ada, bo, 'accept');
    expect(await relations()).toEqual(['sent', 'received']);
    expect((await toward(ada, ada, 'request')).status).toBe(422);
    await toward(ada, bo, 'withdraw');
    await bo.submit('/account/friends', { takesRequests: undefined });
    expect((await ada.visit(profileOf(bo))).has('form[action$=request]')).toBe(false);
    expect((await toward(ada, bo, 'request')).status).toBe(422);
  });

  it('makes friends of two who ask each other at the same moment', async () => {
    await Promise.all([toward(ada, bo, 'request'), toward(bo, ada, 'request'), toward(ada, bo, 'request')]);
    expect(await relations()).toEqual(['friends', 'friends']);
    expect((await ada.visit('/friends')).has('#sent, #received')).toBe(false);
  });

  it('stays open, with the limit named, when one of the two has no room', async () => {
    await toward(ada, bo, 'request');
    const count = jest.spyOn(site.get(Friends), 'countOf').mockResolvedValue(1000);
    const answer = await toward(bo, ada, 'accept').finally(() => count.mockRestore());
    expect(answer.text()).toContain('has 1,000 friends');
    expect(await relations()).toEqual(['sent', 'received']);
  });

  it('follows the recipient’s preferences, and goes with a sender who leaves', async () => {
    await bo.submit('/account/notifications', { byMail: [] });
    await toward(ada, bo, 'request');
    expect(await mailTo(site, bo)).toEqual([]);
    expect(await notificationsOf(site, bo)).toHaveLength(1);
    await site.get(Members).delete(ada.member, { eraseWriting: false });
    expect(await notificationsOf(site, bo)).toEqual([]);
    expect((await bo.visit('/friends')).has('#received')).toBe(false);
  });
});

describe('a block', () => {
  it('ends a friendship and refuses requests both ways, without saying why', async () => {
    await befriend(site, ada, bo);
    await ada.submit(`/friends/${bo.member.username}/block`);
    expect(await relations()).toEqual(['blocked', 'closed']);
    for (const answer of [await toward(bo, ada, 'request'), await toward(ada, bo, 'request')])
      expect([answer.status, /block/i.test(answer.text())]).toEqual([422, false]);
    await toward(bo, ada, 'unblock');
    expect(await relations()).toEqual(['blocked', 'closed']);
    await ada.submit('/account/friends', {}, '#blocked form');
    expect(await relations()).toEqual(['none', 'none']);
  });

  it('wins against a request that is accepted at the same moment', async () => {
    await toward(ada, bo, 'request');
    await Promise.all([toward(bo, ada, 'accept'), toward(ada, bo, 'block')]);
    expect([await friendsOf(ada), await friendsOf(bo)]).toEqual([[], []]);
    expect([...(await notificationsOf(site, ada)), ...(await notificationsOf(site, bo))]).toEqual([]);
  });

  it('silences mentions and comments both ways, and nobody else’s', async () => {
    const [author, other] = [await site.signIn('author'), await site.signIn()];
    await toward(author, bo, 'block');
    const post = await writePost(author, { body: `Hello @${bo.member.username}` });
    await writeComment(bo, post, `Hello @${author.member.username}`);
    await writeComment(other, post, 'A fine post');
    expect(await notificationsOf(site, bo)).toEqual([]);
    expect(await notificationsOf(site, author)).toEqual([expect.stringContaining('A fine post')]);
    expect(await mailTo(site, author)).toHaveLength(1);
  });
});

describe('the activity page', () => {
  it('has what friends write, newest first and each once, in few queries, and nothing that is hidden or a stranger’s', async () => {
    const author = await site.signIn('moderator');
    await befriend(site, ada, author);
    const inTurn = async (write) => {
      travel(1000);
      return write();
    };
    const post = await inTurn(() => writePost(author, { title: 'A post' }));
    const forum = await addForum(site);
    const topic = await inTurn(() => startTopic(author, forum, { title: 'A topic' }));
    await inTurn(() => reply(author, topic));
    await inTurn(() => writeComment(author, post, 'A comment, with ||a secret||'));
    await writeComment(bo, post, 'From a stranger');
    await writePost(author, { title: 'A draft', status: 'draft' });
    await startTopic(author, await addForum(site, { readRole: 'moderator' }), { title: 'For staff' });

    const titles = await activityOf(ada);
    expect(titles).toEqual([expect.stringContaining('A comment'), 'Re: A topic', 'A topic', 'A post']);
    expect(titles[0]).not.toContain('secret');
    const { items } = (await (await apiFor(site, ada)).get('/me/activity')).json;
    expect(items.map(({ title }) => title)).toEqual(titles);
    expect(items[0]).toMatchObject({ member: { id: author.member.id }, date: new Date().toISOString() });

    await befriend(site, bo, author);
    expect((await site.queriesOf(() => bo.visit('/friends/activity'))).length).toBeLessThanOrEqual(8);

    await author.submit('/account/friends', { sharesActivity: undefined });
    expect(await activityOf(ada)).toEqual([]);
  });
});

it('lets a program ask, accept, remove and block', async () => {
  const [one, other] = [await apiFor(site, ada), await apiFor(site, bo)];
  const names = async (api, path) => (await api.get(path)).json.items.map(({ username }) => username);
  const [adaName, boName] = [ada.member.username, bo.member.username];
  await one.post(`/me/friends/${boName}`, {});
  expect(await names(other, '/me/friend-requests')).toEqual([adaName]);
  await other.post(`/me/friends/${adaName}`, {});
  expect(await names(one, '/me/friends')).toEqual([boName]);
  await one.delete(`/me/friends/${boName}`);
  expect(await names(other, '/me/friends')).toEqual([]);
  await one.post(`/me/blocks/${boName}`, {});
  expect([await names(one, '/me/blocks'), await names(other, '/me/blocks')]).toEqual([[boName], []]);
  await one.delete(`/me/blocks/${boName}`);
  expect(await relations()).toEqual(['none', 'none']);
});

it('news of a request is read with the page that lists it', async () => {
  await toward(ada, bo, 'request');
  expect(await notificationsOf(site, bo)).toEqual([expect.stringContaining('New')]);
  await bo.visit('/friends');
  expect(await notificationsOf(site, bo)).toEqual([expect.not.stringContaining('New')]);
});

it('a request that has been accepted meanwhile is not said to be withdrawn or declined', async () => {
  const [asker, asked] = await signInAll(site, 2);
  await toward(asker, asked, 'request');
  await toward(asked, asker, 'accept');
  for (const [member, other, action] of [
    [asker, asked, 'withdraw'],
    [asked, asker, 'decline'],
  ] as const)
    expect((await member.follow(toward(member, other, action))).flash).toBe(
      `You and ${other.member.username} are friends already, so nothing has changed.`,
    );
});
