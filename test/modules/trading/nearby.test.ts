import fc from 'fast-check';
import { Members } from '../../../src/modules/auth';
import { CollectionEntries, Privacy } from '../../../src/modules/collections';
import { chordOf, Geocoder, kilometresBetween, pointAt, positionOf } from '../../../src/modules/places';
import { HomeTowns, OfferForm, Offers } from '../../../src/modules/trading';
import { roughDistance } from '../../../src/modules/trading/nearby/distances';
import { OfferSearch } from '../../../src/modules/trading/offers/offer-search.service';
import { apiFor } from '../../support/api';
import { befriend, signInAll, toward } from '../../support/friends';
import { mailTo, notificationsOf } from '../../support/notifications';
import { useSite } from '../../support/site';
import { addCopy, ask, moveTo, newGame, offerCopy, offersAt, take } from '../../support/trading';

const site = useSite();
const townNamed = (name) => site.get(Geocoder).townsFor(name)[0];

/** Each test has a region of its own, so that none sees another's offers. */
async function residentOf(town, fields = {}) {
  const member = await site.signIn();
  await moveTo(member, town, fields);
  return member;
}

const wishFor = ({ member }, game) => site.get(CollectionEntries).setStatus(member.id, game.id, 'wishlist');

describe('distances', () => {
  // Great-circle distances between the cities, as atlases give them.
  it.each([
    ['London, UK', 'Paris, France', 344],
    ['New York City', 'Los Angeles, CA', 3936],
    ['Sydney, Australia', 'Melbourne, Australia', 713],
    ['Tokyo', 'San Francisco, CA', 8270],
    ['Auckland', 'Honolulu', 7070],
    ['Suva', 'Apia', 1150],
  ])('from %s to %s is %d km', (from, to, kilometres) => {
    const [a, b] = [positionOf(townNamed(from)), positionOf(townNamed(to))];
    expect(Math.abs(roughDistance(a, b, 'km') - kilometres)).toBeLessThan(6 + kilometres / 200);
    expect(Math.abs(roughDistance(a, b, 'mi') - kilometres / 1.609)).toBeLessThan(6 + kilometres / 200);
  });

  it('that the database compares agree with the great circle anywhere on earth', () => {
    const degrees = (max) => fc.integer({ min: -max * 1000, max: max * 1000 }).map((each) => each / 1000);
    const point = fc.record({ latitude: degrees(90), longitude: degrees(180) });
    const property = fc.property(point, point, (from, to) => {
      const [a, b] = [positionOf(from), positionOf(to)];
      const chord = Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);
      expect(Math.abs(chord - chordOf(kilometresBetween(from, to)))).toBeLessThan(3);
      expect(kilometresBetween(from, pointAt(a))).toBeLessThan(0.001);
    });
    fc.assert(property, { seed: 6, numRuns: 300 });
  });
});

describe('a member’s town', () => {
  it('is asked for on the page, with a choice among namesakes, and can be forgotten', async () => {
    const member = await site.signIn();
    expect((await member.submit('/games/nearby', { town: 'Qqqq' })).errors).toHaveProperty('town');
    expect((await member.submit('/games/nearby', { town: 'Oslo', radius: 501 })).errors).toHaveProperty(
      'radius',
    );
    const twins = (await member.submit('/games/nearby', { town: 'Bergen, Germany' })).texts('.choice');
    expect([
      twins.filter((twin) => twin.startsWith('BergenGermany (')).length > 1,
      new Set(twins).size,
    ]).toEqual([true, twins.length]);
    const choices = await member.submit('/games/nearby', { town: 'Portland' });
    const choice = choices.$('.choice:contains("ME, United States") input').val();
    expect((await member.follow(member.submit(choices, { choice }))).flash).toContain('Portland, ME');
    expect(
      (await member.follow(member.submit('/account/town', { radius: 30, unit: 'mi' }))).text(),
    ).toContain('within 30 miles of Portland');
    await member.submit('/account/town', {}, 'form[action$=delete]');
    expect((await member.visit('/games/nearby')).has('[name=town]')).toBe(true);
  });

  it('is all that is kept of a postal code, so two ends of a city look the same', async () => {
    const stored = [];
    for (const town of ['10004', '10034', 'New York City']) {
      const row = await site.get(HomeTowns).of((await residentOf(town)).member);
      stored.push({ ...row, memberId: 0 });
    }
    expect(stored).toEqual([stored[2], stored[2], stored[2]]);
  });
});

describe('/games/nearby', () => {
  it('lists offers within the radius, nearest first, in either unit, with town and rough distance', async () => {
    const viewer = await residentOf('Amsterdam, NL');
    const offer = async (town, fields = {}) => (await offerCopy(site, await residentOf(town), fields)).game;
    const rotterdam = await offer('Rotterdam, NL', { kinds: 'sale', price: '4' });
    const [here, utrecht] = [await offer('Amsterdam, NL'), await offer('Utrecht, NL')];
    await offerCopy(site, viewer);
    await offerCopy(site, await site.signIn());
    const page = await viewer.visit('/games/nearby');
    expect(page.texts('.offer h2')).toEqual([here.title, utrecht.title]);
    expect(page.texts('.offer .meta:last-child')).toEqual([
      'Amsterdam In your town',
      'Utrecht About 35 km away',
    ]);
    expect(await offersAt(viewer, '/games/nearby?unit=mi')).toEqual([
      here.title,
      utrecht.title,
      rotterdam.title,
    ]);
    expect(await offersAt(viewer, '/games/nearby?radius=30')).toEqual([here.title]);
    await wishFor(viewer, rotterdam);
    for (const filter of ['kind=sale', 'wishlist=1', `game=${rotterdam.id}`])
      expect(await offersAt(viewer, `/games/nearby?radius=100&${filter}`)).toEqual([rotterdam.title]);
    for (const filter of ['radius=501', 'radius=far', 'unit=parsec'])
      expect((await viewer.get(`/games/nearby?${filter}`)).status).toBe(422);
    expect((await site.guest.visit('/games/nearby')).body).not.toContain('Utrecht');

    const cost = async (radius) =>
      (await site.queriesOf(() => viewer.get(`/games/nearby?radius=${radius}`))).length;
    await cost(9);
    expect(await cost(10)).toBeGreaterThanOrEqual(await cost(200));
  });

  it('reaches across the date line', async () => {
    // Labasa is at 179° E, and Leava on Futuna at 178° W.
    const [west, east] = [
      await residentOf('Labasa', { radius: 400 }),
      await residentOf('Leava', { radius: 400 }),
    ];
    expect([townNamed('Labasa').longitude > 179, townNamed('Leava').longitude < -178]).toEqual([true, true]);
    const [one, other] = [await offerCopy(site, west), await offerCopy(site, east)];
    expect(await offersAt(west, '/games/nearby')).toEqual([other.game.title]);
    expect(await offersAt(east, '/games/nearby')).toEqual([one.game.title]);
    expect((await east.visit('/games/nearby')).text('.offer')).toContain('About 360 km away');
    expect(await offersAt(east, '/games/nearby?radius=300')).toEqual([]);
  });

  it('finds the towns through their index, and reads no table whole', async () => {
    const viewer = await residentOf('Reykjavík');
    await site.database.atomically(async () => {
      for (let index = 0; index < 40; index++) {
        const member = await site.createMember();
        await site.get(HomeTowns).save(member, { town: 'Ushuaia', choice: '', radius: 5, unit: 'km' });
        const copy = await addCopy(site, { member } as never);
        await site.get(Offers).save(member, copy.id, new OfferForm());
      }
    });
    const { offers } = await site.get(OfferSearch).nearby(viewer.member, {});
    const [sql, parameters] = offers.limit(30).getQueryAndParameters();
    const index = site.database.getMetadata('home_towns').indices[0].name;
    if (site.database.isSqlite) {
      const plan = (await site.database.query(`EXPLAIN QUERY PLAN ${sql}`, parameters)).map(
        ({ detail }) => detail,
      );
      expect(plan[0]).toBe(`SEARCH town USING INDEX ${index} (x>? AND x<?)`);
      expect(plan.filter((line) => line.startsWith('SCAN'))).toEqual([]);
    } else {
      await site.database.query('ANALYZE TABLE home_towns, offers, copies');
      const [first] = await site.database.query(`EXPLAIN ${sql}`, parameters);
      expect(first).toMatchObject({ table: 'town', type: 'range', key: index });
    }
  });
});

describe('who sees an offer', () => {
  let owner, friend, stranger, offer, apis;
  beforeAll(async () => {
    [owner, friend, stranger] = [
      await residentOf('Lisbon, PT'),
      await residentOf('Lisbon, PT'),
      await residentOf('Lisbon, PT'),
    ];
    await befriend(site, owner, friend);
    offer = await offerCopy(site, owner);
    await site.get(CollectionEntries).setStatus(owner.member.id, offer.game.id, 'playing');
    apis = new Map([
      [friend, await apiFor(site, friend)],
      [stranger, await apiFor(site, stranger)],
    ]);
  });

  /** Every place where the offer, or the copy, shows for the member. */
  async function sightings(member) {
    const names = async (path) => (await member.visit(path)).text().includes(offer.game.title);
    const lists = async (path) => (await apis.get(member).get(path)).body.includes(offer.game.title);
    const game = await member.visit(`/games/${offer.game.id}`);
    const places = {
      offer: (await member.get(offer.path)).status === 200 || (await lists(`/offers/${offer.id}`)),
      nearby: (await names('/games/nearby')) || (await lists('/offers/nearby')),
      nearCount: game.text().includes('1 offer near you'),
      friends: (await names('/trading/friends')) || (await lists('/offers/friends')),
      loanCount: game.text().includes('1 of their copies can be borrowed'),
      ownerCount: game.text().includes('1 friend owns'),
      activity: (await names('/friends/activity')) || (await lists('/me/activity')),
    };
    return Object.keys(places).filter((place) => places[place]);
  }
  const FOR_ANYONE = ['offer', 'nearby', 'nearCount'];
  const FOR_FRIENDS = [...FOR_ANYONE, 'friends', 'loanCount', 'ownerCount', 'activity'];

  it.each([
    ['private', [], []],
    ['friends', FOR_FRIENDS, []],
    ['public', FOR_FRIENDS, FOR_ANYONE],
  ] as const)('follows a collection that is %s', async (visibility, byFriend, byStranger) => {
    await site.get(Privacy).choose(owner.member.id, visibility);
    expect([await sightings(friend), await sightings(stranger)]).toEqual([byFriend, byStranger]);
  });

  it('is nobody who is blocked, and nobody while its owner is suspended', async () => {
    for (const [one, other] of [
      [owner, stranger],
      [stranger, owner],
    ]) {
      await toward(one, other, 'block');
      expect(await sightings(stranger)).toEqual([]);
      await toward(one, other, 'unblock');
    }
    await site.get(Members).suspend(owner.member, { reason: 'Fraud', until: null });
    expect(await sightings(stranger)).toEqual([]);
    await site.get(Members).reinstate(owner.member);
    owner = await site.signInAs(owner.member);
  });

  it('is only friends if it is for friends, and it leaves the lists while it is promised', async () => {
    await owner.post(`/trading/copies/${offer.copy.id}/offer`, { kinds: 'loan', audience: 'friends' });
    expect([await sightings(friend), await sightings(stranger)]).toEqual([FOR_FRIENDS, []]);
    await take(owner, await ask(friend, offer), 'accept');
    expect(await sightings(friend)).toEqual(['offer', 'ownerCount', 'activity']);
  });
});

describe('a wishlist game', () => {
  it('is news, once, to friends anywhere and to members whose radius reaches it', async () => {
    const [owner, near, far, blocked] = [
      await residentOf('Vienna, AT'),
      await residentOf('Bratislava', { radius: 60 }),
      await residentOf('Bratislava', { radius: 50 }),
      await residentOf('Vienna, AT'),
    ];
    const [friend, uninterested] = await signInAll(site, 2);
    for (const each of [friend, uninterested]) await befriend(site, owner, each);
    await toward(owner, blocked, 'block');
    const game = await newGame(site);
    for (const each of [owner, near, far, blocked, friend]) await wishFor(each, game);
    await site.takeMail();

    const offer = await offerCopy(site, owner, {}, game);
    const mail = await site.takeMail();
    expect(mail.map(({ to }) => to).sort()).toEqual([near.member.email, friend.member.email].sort());
    expect(mail[0]).toMatchObject({ link: offer.path, subject: expect.stringContaining('on your wishlist') });
    const path = `/trading/copies/${offer.copy.id}/offer`;
    await owner.post(path, { kinds: 'trade' });
    expect(await notificationsOf(site, near)).toHaveLength(1);
    await owner.post(`${path}/delete`);
    await owner.post(path, { kinds: 'loan' });
    expect([await site.takeMail(), await notificationsOf(site, near)]).toEqual([[], []]);
  });

  it('is no news while the collection is private, and stays news while it is not', async () => {
    const [owner, friend] = await signInAll(site, 2);
    await befriend(site, owner, friend);
    const game = await newGame(site);
    await wishFor(friend, game);
    await site.get(Privacy).choose(owner.member.id, 'private');
    await offerCopy(site, owner, {}, game);
    expect(await mailTo(site, friend)).toEqual([]);
    for (const visibility of ['friends', 'friends', 'public'] as const) {
      await site.get(Privacy).choose(owner.member.id, visibility);
      expect(await notificationsOf(site, friend)).toHaveLength(1);
    }
    await site.get(Privacy).choose(owner.member.id, 'private');
    expect(await notificationsOf(site, friend)).toEqual([]);
  });
});
