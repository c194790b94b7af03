import { DAY, MINUTE } from '../../../src/framework';
import { CollectionEntries, CollectionEntry, Copies, Privacy } from '../../../src/modules/collections';
import { Ratings } from '../../../src/modules/reviews/ratings/ratings.service';
import { apiFor } from '../../support/api';
import { travel } from '../../support/clock';
import { addGame } from '../../support/games';
import { useSite } from '../../support/site';

const site = useSite();
let members, loved, lucky, poor, secret;

async function chart(path: string) {
  const page = await site.guest.visit(`/games/charts${path}`);
  page.$('.game-rating').remove();
  const [ranks, notes] = [page.texts('.game-card__rank'), page.texts('.game-card p')];
  return page.texts('.game-card a').map((title, index) => `${ranks[index]}. ${title}: ${notes[index]}`);
}

beforeAll(async () => {
  const staff = await site.signIn('moderator');
  loved = await addGame(staff, { title: 'Loved', platforms: 'PC, Switch' });
  lucky = await addGame(staff, { title: 'Lucky', platforms: 'Switch' });
  poor = await addGame(staff, { title: 'Poor', platforms: 'PC' });
  secret = await addGame(staff, { title: 'Secret', platforms: 'PC' });
  members = await Promise.all(Array.from({ length: 4 }, () => site.createMember()));
  const [ada, bo, shy, chummy] = members;
  await site.get(Privacy).choose(shy.id, 'private');
  await site.get(Privacy).choose(chummy.id, 'friends');
  for (const member of members) await site.get(Ratings).rate(member, loved, 9);
  await site.get(Ratings).rate(ada, lucky, 10);
  await site.get(Ratings).rate(ada, poor, 3);
  for (const [owner, game, platform] of [
    [ada, loved, 'PC'],
    [ada, loved, 'Switch'],
    [ada, poor, 'PC'],
    [bo, poor, 'PC'],
    [shy, secret, 'PC'],
    [shy, loved, 'PC'],
    [chummy, secret, 'PC'],
  ])
    await site.get(Copies).add(owner.id, game.id, { platform });
  for (const [member, game, status] of [
    [ada, lucky, 'playing'],
    [bo, lucky, 'wishlist'],
    [bo, poor, 'dropped'],
    [shy, secret, 'playing'],
    [chummy, secret, 'playing'],
  ])
    await site.get(CollectionEntries).setStatus(member.id, game.id, status);
});

it('puts many good ratings above one perfect one', async () => {
  expect(await chart('')).toEqual(['1. Loved: 4 ratings', '2. Lucky: 1 rating', '3. Poor: 1 rating']);
});

it('counts each owner once, by the platform of their copy, and only in public collections', async () => {
  expect(await chart('/most-owned')).toEqual(['1. Poor: 2 owners', '2. Loved: 1 owner']);
  expect(await chart('/most-owned?platform=switch')).toEqual(['1. Loved: 1 owner']);
  await site.get(Privacy).choose(members[1].id, 'private');
  expect(await chart('/most-owned')).toEqual(['1. Poor: 1 owner', '1. Loved: 1 owner']);
  await site.get(Privacy).choose(members[1].id, 'public');
});

it('counts the members who took a game up in the last fortnight, each once, and not from hidden collections', async () => {
  expect(await chart('/trending')).toEqual([
    '1. Loved: 4 members',
    '2. Lucky: 2 members',
    '3. Poor: 1 member',
  ]);
  expect(await chart('/trending?platform=pc')).toEqual(['1. Loved: 4 members', '2. Poor: 1 member']);
  travel(15 * DAY);
  expect(await chart('/trending')).toEqual([]);
});

it('narrows a chart to a platform, in the API too, and knows no other charts', async () => {
  const { places } = (await (await apiFor(site)).get('/charts/top-rated?platform=pc')).json;
  expect(places).toMatchObject([
    { rank: 1, title: 'Loved', rating: { average: 4.5, count: 4 } },
    { rank: 2, title: 'Poor' },
  ]);
  for (const path of ['/constructor', '?platform=abacus'])
    expect((await site.guest.get(`/games/charts${path}`)).status).toBe(404);
});

it('counts a large site’s collections at most four times an hour', async () => {
  await site.database
    .getRepository(CollectionEntry)
    .save({ ...new CollectionEntry(), id: 60_000, memberId: members[3].id, gameId: poor.id });
  travel(0);
  const before = await chart('/most-owned');
  await site.get(Copies).add(members[1].id, lucky.id, {});
  expect(await chart('/most-owned')).toEqual(before);
  travel(16 * MINUTE);
  expect(await chart('/most-owned')).toContain('2. Lucky: 1 owner');
});
