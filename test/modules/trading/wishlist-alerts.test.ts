import { befriend, signInAll, toward } from '../../support/friends';
import { importCollection, setStatus, showCollectionTo } from '../../support/collections';
import { mailTo, notificationsOf } from '../../support/notifications';
import { useSite } from '../../support/site';
import { moveTo, newGame, offerCopy } from '../../support/trading';

const site = useSite();
let owner, friend, neighbour, game;
beforeEach(async () => {
  [owner, friend, neighbour] = await signInAll(site, 3);
  await befriend(site, owner, friend);
  for (const member of [owner, neighbour]) await moveTo(member, 'Utrecht, NL');
  game = await newGame(site);
});

const wish = (member, wished = game) => setStatus(member, wished, 'wishlist');
const alertCounts = async (...members) => {
  const counts = [];
  for (const member of members)
    counts.push((await notificationsOf(site, member)).filter((text) => text.includes('wishlist')).length);
  return counts;
};

describe('an alert', () => {
  let editor;
  beforeEach(async () => {
    for (const member of [friend, neighbour]) await wish(member);
    editor = `/trading/copies/${(await offerCopy(site, owner, {}, game)).copy.id}/offer`;
    expect(await alertCounts(friend, neighbour)).toEqual([1, 1]);
    await site.takeMail();
  });

  it('stays with a friend when the offer becomes one for friends, and when it is opened again', async () => {
    await owner.submit(editor, { audience: 'friends' });
    expect(await alertCounts(friend, neighbour)).toEqual([1, 0]);
    await owner.submit(editor, { audience: 'members' });
    expect([await alertCounts(friend), await site.takeMail()]).toEqual([[1], []]);
  });

  it('stays with a friend when the collection becomes one for friends', async () => {
    await showCollectionTo(owner, 'friends');
    expect(await alertCounts(friend, neighbour)).toEqual([1, 0]);
  });

  it('goes with the friendship, if the offer is for friends', async () => {
    await owner.submit(editor, { audience: 'friends' });
    expect(await alertCounts(friend)).toEqual([1]);
    await toward(friend, owner, 'remove');
    expect(await alertCounts(friend)).toEqual([0]);
  });
});

describe('an offer that was there first', () => {
  let offer;
  beforeEach(async () => {
    offer = await offerCopy(site, owner, {}, game);
    await site.takeMail();
  });

  it('is news, once, to a friend or a neighbour who wishes for the game, and to nobody else', async () => {
    const [stranger, blocked] = await signInAll(site, 2);
    await moveTo(blocked, 'Utrecht, NL');
    await toward(owner, blocked, 'block');
    for (const member of [owner, friend, neighbour, stranger, blocked]) await wish(member);
    expect((await site.takeMail()).map(({ to, link }) => [to, link]).sort()).toEqual(
      [friend, neighbour].map(({ member }) => [member.email, offer.path]).sort(),
    );
    await setStatus(friend, game, 'backlog');
    await wish(friend);
    expect([await site.takeMail(), await alertCounts(friend, stranger, blocked, owner)]).toEqual([
      [],
      [1, 0, 0, 0],
    ]);
  });

  it('is news to someone who moves near it, or becomes a friend', async () => {
    const [mover, newFriend] = await signInAll(site, 2);
    for (const member of [mover, newFriend]) await wish(member);
    expect(await alertCounts(mover, newFriend)).toEqual([0, 0]);
    await moveTo(mover, 'Amsterdam, NL');
    await toward(newFriend, owner, 'request');
    await toward(owner, newFriend, 'accept');
    expect(await alertCounts(mover, newFriend)).toEqual([1, 1]);
  });

  it('is counted with the others in one mail, when an imported wishlist matches many', async () => {
    const titles = [game.title];
    while (titles.length < 6) titles.push((await offerCopy(site, owner)).game.title);
    await site.takeMail();
    const file = `Title,Status\n${titles.map((title) => `${title},Wishlist`).join('\n')}`;
    for (const [member, subject] of [
      [friend, 'Your friends have 6 offers of games on your wishlist'],
      [neighbour, 'There are 6 offers near you of games on your wishlist'],
    ]) {
      await importCollection(site, member, file);
      const mail = await mailTo(site, member);
      expect(mail.map((each) => each.subject)).toEqual([subject]);
      expect((await member.visit(mail[0].link)).texts('.offer h2')).toHaveLength(6);
      expect(await notificationsOf(site, member)).toEqual([expect.not.stringContaining('New')]);
    }
    await showCollectionTo(owner, 'friends');
    expect(await site.takeMail()).toEqual([]);
  });
});
