import { CollectionEntries, CollectionEntry, Copies, Copy } from '../../../src/modules/collections';
import { CollectionsDoctor } from '../../../src/modules/collections/collections.doctor';
import { Friends } from '../../../src/modules/friends';
import { apiFor } from '../../support/api';
import { addCopy, collectionOf, setStatus, showCollectionTo, titlesIn } from '../../support/collections';
import { addGame } from '../../support/games';
import { useSite } from '../../support/site';
import { ask, offerCopy, take } from '../../support/trading';

const site = useSite();
let staff, witness, braid, celeste, zork;

beforeAll(async () => {
  staff = await site.signIn('admin');
  witness = await addGame(staff, {
    title: 'The Witness',
    releaseDate: '2016',
    genres: 'Puzzle',
    platforms: 'PC, PlayStation 4',
  });
  braid = await addGame(staff, { title: 'Braid', releaseDate: '2008', genres: 'Puzzle, Platformer' });
  celeste = await addGame(staff, { title: 'Celeste', releaseDate: '2018', genres: 'Platformer' });
  zork = await addGame(staff, { title: 'Zork' });
});

const entryPath = (game) => `/collection/games/${game.id}`;
const record = (member, game, fields) => member.submit(entryPath(game), fields, '#entry-form');
const copiesOf = ({ member }) => site.database.getRepository(Copy).findBy({ ownerId: member.id });
const pressed = (page) => page.texts('#status-form [aria-pressed=true]');

describe('a status', () => {
  it('takes one click on the game’s page, and a second click clears it', async () => {
    const ada = await site.signIn();
    const page = await ada.follow(ada.submit(braid.path, { status: 'wishlist' }, '#status-form'));
    expect([page.path, pressed(page), await titlesIn(ada)]).toEqual([braid.path, ['Wishlist'], ['Braid']]);
    const status = page.attribute('#status-form [aria-pressed=true]', 'value');
    expect(pressed(await ada.follow(ada.submit(page, { status }, '#status-form')))).toEqual([]);
    expect(await titlesIn(ada)).toEqual([]);
    expect((await site.guest.visit(braid.path)).has('#status-form')).toBe(false);
  });

  it('dates the end of a game that was being played, and of no other', async () => {
    const ada = await site.signIn();
    for (const [game, status] of [
      [braid, 'playing'],
      [braid, 'finished'],
      [zork, 'finished'],
    ])
      await setStatus(ada, game, status);
    const endOf = async (game) => (await ada.visit(entryPath(game))).form('#entry-form').fields['finishedOn'];
    expect([await endOf(braid), await endOf(zork)]).toEqual([expect.stringMatching(/^\d{4}-\d\d-\d\d$/), '']);
  });

  it('makes one entry however many clicks arrive at once, and none for a wrong word', async () => {
    const ada = await site.signIn();
    expect((await ada.follow(setStatus(ada, zork, 'devoured'))).flash).toContain('not changed');
    const answers = await Promise.all(
      ['playing', 'backlog', 'dropped'].flatMap((status) => [
        setStatus(ada, braid, status),
        addCopy(ada, braid),
      ]),
    );
    expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(303));
    expect([await titlesIn(ada), (await copiesOf(ada)).length]).toEqual([['Braid'], 3]);
  });
});

describe('an entry', () => {
  it('keeps hours, partial dates and notes when its status is cleared', async () => {
    const ada = await site.signIn();
    await record(ada, braid, {
      status: 'finished',
      hours: '12:30',
      startedOn: 'Jun 2009',
      finishedOn: '2009',
      notes: '<b>🙂',
    });
    await setStatus(ada, braid, '');
    expect((await ada.visit(entryPath(braid))).form('#entry-form').fields).toMatchObject({
      status: '',
      hours: '12.5',
      startedOn: '2009-06',
      finishedOn: '2009',
      notes: '<b>🙂',
    });
    expect((await ada.visit(braid.path)).text('#your-game')).toMatch(/12\.5 hours.*June 2009.*<b>🙂/);
  });

  it('is shown again as typed when a value is wrong', async () => {
    const typed = { hours: 'ages', startedOn: '2020-05', finishedOn: '2020-04-30', notes: 'Mine' };
    const page = await record(await site.signIn(), braid, typed);
    expect([page.status, Object.keys(page.errors)]).toEqual([422, ['hours', 'finishedOn']]);
    expect(page.form('#entry-form').fields).toMatchObject(typed);
  });

  it('has a copy for each platform, which only its owner can change', async () => {
    const ada = await site.signIn();
    await addCopy(ada, witness, { platform: 'ps4', condition: 'mint', note: 'Boxed' });
    await addCopy(ada, witness, { platform: 'PC', format: 'digital', store: 'GOG' });
    const lines = async () => (await ada.visit(entryPath(witness))).texts('.copy-line');
    expect(await lines()).toEqual(['PlayStation 4 Physical Like new', 'PC Digital GOG']);

    const [boxed, digital] = (await copiesOf(ada)).sort((a, b) => a.id - b.id);
    const [first, second] = [boxed, digital].map(({ id }) => `/account/collection/copies/${id}`);
    for (const path of [`${first}/edit`, `${first}/delete`, `/collection/entries/${boxed.entryId}/delete`])
      expect((await staff.post(path)).status).toBe(404);
    await ada.submit(`${first}/edit`, { condition: 'poor' });
    await ada.post(`${second}/delete`);
    expect(await lines()).toEqual(['PlayStation 4 Physical Damaged']);
    await ada.submit(`${entryPath(witness)}/delete`);
    expect([await titlesIn(ada), await copiesOf(ada)]).toEqual([[], []]);
  });

  it('lets another module mark a copy, and refuse every change to it', async () => {
    const ada = await site.signIn();
    await take(ada, await ask(staff, await offerCopy(site, ada, {}, braid)), 'accept');
    const [copy] = await copiesOf(ada);
    const path = `/account/collection/copies/${copy.id}`;
    for (const address of [`${path}/edit`, `${path}/delete`, `${entryPath(braid)}/delete`])
      expect((await ada.post(address, { note: 'Changed' })).text()).toContain('This copy is promised');
    expect(await copiesOf(ada)).toEqual([copy]);
    expect((await staff.visit(collectionOf(ada, '?view=list'))).text('.entry-row')).toContain('Promised');
  });

  it('gives up a copy to another member only if the caller’s transaction commits', async () => {
    const [ada, bo] = [await site.signIn(), await site.signIn()];
    await addCopy(ada, braid, { condition: 'good', note: 'From my aunt' });
    await setStatus(bo, braid, 'wishlist');
    const [{ id }] = await copiesOf(ada);
    const transfer = () => site.get(Copies).transfer(id, bo.member.id);
    const failing = site.database.atomically(() =>
      transfer().then(() => Promise.reject(new Error('No deal'))),
    );
    await expect(failing).rejects.toThrow('No deal');
    expect(await copiesOf(bo)).toEqual([]);
    await transfer();
    expect(await copiesOf(bo)).toMatchObject([{ id, condition: 'good', note: '' }]);
    expect([await titlesIn(ada), await titlesIn(bo, '?status=backlog')]).toEqual([[], ['Braid']]);
  });

  it('follows a game that is merged, and joins the member’s other entry without loss', async () => {
    const [ada, bo] = [await site.signIn(), await site.signIn()];
    const [twin, kept] = [
      await addGame(staff, { title: 'Myst (CD)' }),
      await addGame(staff, { title: 'Myst' }),
    ];
    await record(ada, kept, { status: 'finished', hours: '3', notes: 'One' });
    await record(ada, twin, { status: 'playing', hours: '8', notes: 'Two' });
    for (const member of [ada, bo]) await addCopy(member, twin);
    const overtaken = await site.get(CollectionEntries).own(bo.member, 'games', twin.id);
    await staff.post(`/games/${twin.id}/merge`, { into: 'Myst' });
    await site.get(Copies).addTo(overtaken, {});
    expect([await titlesIn(ada, '?only=owned'), await titlesIn(bo, '?only=owned')]).toEqual([
      ['Myst'],
      ['Myst'],
    ]);
    expect((await ada.visit(entryPath(kept))).form('#entry-form').fields).toMatchObject({
      status: 'playing',
      hours: '11',
      notes: 'One\n\nTwo',
    });
    expect([...(await copiesOf(ada)), ...(await copiesOf(bo))].map(({ gameId }) => gameId)).toEqual(
      Array(3).fill(kept.id),
    );
  });
});

describe('a collection’s pages', () => {
  let ada;

  beforeAll(async () => {
    ada = await site.signIn();
    await record(ada, witness, { status: 'finished', hours: '40', finishedOn: '2019', notes: 'A secret' });
    await record(ada, celeste, { status: 'finished', hours: '2.5', finishedOn: '2021-02' });
    await setStatus(ada, zork, 'wishlist');
    await addCopy(ada, braid, { platform: 'PC', format: 'digital' });
    await addCopy(ada, witness, { platform: 'PlayStation 4' });
    await addCopy(ada, witness, { platform: 'PC', format: 'digital' });
  });

  it.each([
    ['', ['Braid', 'Celeste', 'The Witness', 'Zork']],
    ['?sort=added', ['Braid', 'Zork', 'Celeste', 'The Witness']],
    ['?sort=released', ['Celeste', 'The Witness', 'Braid', 'Zork']],
    ['?sort=hours', ['The Witness', 'Celeste', 'Braid', 'Zork']],
    ['?sort=finished', ['Celeste', 'The Witness', 'Braid', 'Zork']],
    ['?status=finished', ['Celeste', 'The Witness']],
    ['?platform=PC', ['Braid', 'The Witness']],
    ['?genre=platformer', ['Braid', 'Celeste']],
    ['?only=physical', ['The Witness']],
    ['?q=the+WIT&genre=puzzle&only=owned', ['The Witness']],
    ['?q=%25', []],
  ])('sort without a leading "The", and filter: %s', async (query, titles) => {
    expect(await titlesIn(ada, query, site.guest)).toEqual(titles);
  });

  it('list copies and hours for all, buttons for the owner, and notes for nobody', async () => {
    const path = collectionOf(ada, '?view=list&q=witness');
    const [own, other] = [await ada.visit(path), await staff.visit(path)];
    expect(other.text('.entry-row')).toMatch(/Finished.*40 hours.*PlayStation 4 Physical.*PC Digital/);
    expect([own.has('.status-choices'), other.has('.status-choices')]).toEqual([true, false]);
    expect(own.body + other.body).not.toContain('A secret');
    expect((await ada.submit(own, { status: 'finished' }, '.entry-row form')).location).toBe(path);
  });

  it('add up in the statistics', async () => {
    const page = await site.guest.visit(collectionOf(ada, '/statistics'));
    const chart = (title) => page.texts(`.bar-chart:has(caption:contains("${title}")) tr`);
    expect(page.texts('.figures dd')).toEqual(['4', '2', '43', '1', '2']);
    expect(['status', 'Most played', 'each year', 'platform', 'genre', 'decade'].map(chart)).toEqual([
      ['Wishlist 1', 'Backlog 0', 'Playing 0', 'Finished 2', 'Dropped 0'],
      ['The Witness 40', 'Celeste 2.5'],
      ['2019 1', '2020 0', '2021 1'],
      ['PC 2', 'PlayStation 4 1'],
      ['Platformer 2', 'Puzzle 2'],
      ['2000s 1', '2010s 2'],
    ]);
  });

  it('cost no more queries for more rows, and one on a game’s page', async () => {
    const queriesAt = async (path) => {
      await ada.visit(path);
      return site.queriesOf(() => ada.visit(path));
    };
    const [few, all] = [
      await queriesAt(collectionOf(ada, '?view=list&q=braid')),
      await queriesAt(collectionOf(ada, '?view=list')),
    ];
    expect([all.length, all.length <= 8]).toEqual([few.length, true]);
    const ofEntries = (queries) => queries.filter((sql) => /FROM .collection_entries. .entry./.test(sql));
    expect(ofEntries(await site.uncachedQueriesOf(() => ada.visit(witness.path)))).toHaveLength(1);
    expect(ofEntries(await queriesAt(witness.path))).toEqual([]);
  });
});

describe('privacy', () => {
  let game, owner, friend, stranger, clients;

  beforeAll(async () => {
    game = await addGame(staff, { title: 'Outer Secrets' });
    [owner, friend, stranger] = [await site.signIn(), await site.signIn(), await site.signIn()];
    await site.get(Friends).befriend(owner.member, friend.member);
    await record(owner, game, { status: 'playing', notes: 'For my eyes' });
    for (const platform of ['PC', 'Wii']) await addCopy(owner, game, { platform });
    await addCopy(stranger, game);
    clients = new Map([[site.guest, await apiFor(site)]]);
    for (const member of [owner, friend, stranger, staff]) clients.set(member, await apiFor(site, member));
  });

  async function sightingsBy(viewer) {
    const [{ id }] = await copiesOf(owner);
    const api = clients.get(viewer);
    const statuses = [
      await viewer.get(collectionOf(owner)),
      await viewer.get(collectionOf(owner, '/statistics')),
      await api.get(collectionOf(owner)),
      await api.get(`/collection/copies/${id}`),
    ].map(({ status }) => status);
    return [...statuses, (await viewer.visit(`/members/${owner.member.username}`)).has('.entry-card')];
  }

  it.each([
    ['public', [true, true, true, true, true]],
    ['friends', [true, true, false, false, false]],
    ['private', [true, false, false, false, false]],
  ])(
    'of a %s collection holds on its pages, the profile, the API, a game’s page and the activity',
    async (visibility, maySee) => {
      await showCollectionTo(owner, visibility);
      for (const [index, viewer] of [owner, friend, stranger, staff, site.guest].entries())
        expect(await sightingsBy(viewer)).toEqual(
          maySee[index] ? [200, 200, 200, 200, true] : [404, 404, 404, 404, false],
        );
      const page = await friend.visit(game.path);
      expect(page.text('.glances')).toContain(
        maySee[1] ? '1 friend owns it 1 is playing it now' : 'No friend owns it',
      );
      expect(page.text().includes(owner.member.username)).toBe(maySee[1]);
      expect(page.body).not.toContain('For my eyes');
      expect((await friend.visit('/friends/activity')).text().includes('Outer Secrets')).toBe(maySee[1]);
    },
  );

  it('is not opened by a form without a choice', async () => {
    await showCollectionTo(owner, 'private');
    expect((await owner.post('/account/collection')).status).toBe(422);
    expect((await site.guest.get(collectionOf(owner))).status).toBe(404);
  });

  it('keeps notes from everyone else in the API, even in a public collection', async () => {
    expect((await clients.get(owner).patch('/collection/privacy', { visibility: 'public' })).status).toBe(
      200,
    );
    const notesFor = async (viewer) =>
      (await clients.get(viewer).get(collectionOf(owner))).json.items.map(({ notes }) => notes);
    expect([await notesFor(owner), await notesFor(friend), await notesFor(staff)]).toEqual([
      ['For my eyes'],
      [undefined],
      [undefined],
    ]);
  });
});

it('keeps a collection through the API', async () => {
  const ada = await site.signIn();
  const api = await apiFor(site, ada);
  const path = entryPath(witness);
  expect((await api.get(path)).status).toBe(404);
  await api.patch(path, { status: 'playing', notes: 'Mine' });
  await api.patch(path, { hours: '1:30' });
  expect((await api.patch(path, { status: 'devoured' })).status).toBe(422);
  const { id } = (await api.post(`${path}/copies`, { platform: 'pc', condition: 'good' })).json;
  await api.patch(`/collection/copies/${id}`, { note: 'Signed' });
  const entry = (await api.get(path)).json;
  expect(entry).toMatchObject({
    title: 'The Witness',
    status: 'playing',
    minutes: 90,
    notes: 'Mine',
    game: { id: witness.id },
    copies: [{ id, platform: 'PC', condition: 'good', note: 'Signed' }],
  });

  const other = await apiFor(site, staff);
  expect((await other.delete(`/collection/copies/${id}`)).status).toBe(404);
  expect((await other.delete(`/collection/entries/${entry.id}`)).status).toBe(404);
  await api.delete(`/collection/copies/${id}`);
  expect((await api.get(collectionOf(ada, '?only=owned'))).json.total).toBe(0);
  await api.delete(`/collection/entries/${entry.id}`);
  expect(await site.database.getRepository(CollectionEntry).countBy({ memberId: ada.member.id })).toBe(0);
});

it('leaves every copy with its entry’s member and game, which the doctor checks and mends', async () => {
  const examine = () => site.get(CollectionsDoctor).copiesMatchTheirEntries();
  const { id } = await site.get(Copies).add(staff.member.id, braid.id, {});
  expect(await examine()).toEqual([]);
  await site.database.getRepository(Copy).update(id, { gameId: zork.id });
  const [finding] = await examine();
  await finding.mend();
  expect(await copiesOf(staff)).toMatchObject([{ id, gameId: braid.id }]);
});
