import { readdirSync } from 'node:fs';
import { CollectionEntry, Copy } from '../../../src/modules/collections';
import { UnmatchedTitle } from '../../../src/modules/collections/entities/unmatched-title.entity';
import { UnmatchedTitles } from '../../../src/modules/collections/unmatched/unmatched-titles.service';
import {
  addCopy,
  collectionOf,
  exportOf,
  importCollection,
  setStatus,
  showCollectionTo,
  titlesIn,
} from '../../support/collections';
import { runCommand } from '../../support/command';
import { addGame, gamesAt } from '../../support/games';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
const QUEUE = '/admin/unmatched-titles';
let staff, oldDoom, newDoom, hades;

beforeAll(async () => {
  staff = await site.signIn('admin');
  oldDoom = await addGame(staff, { title: 'Doom', releaseDate: '1993', outsideIds: 'steam:11' });
  newDoom = await addGame(staff, { title: 'Doom', releaseDate: '2016', platforms: 'PC, PlayStation 4' });
  hades = await addGame(staff, { title: 'Hades', releaseDate: '2020', outsideIds: 'steam:22' });
  await addGame(staff, { title: 'Final Fantasy VI', releaseDate: '1994' });
});

const load = (member, content, options?) => importCollection(site, member, content, options);
const entriesOf = ({ member }) =>
  site.database
    .getRepository(CollectionEntry)
    .createQueryBuilder('entry')
    .addSelect('entry.notes')
    .where({ memberId: member.id })
    .orderBy('entry.id')
    .getMany();
const queued = async (query) => (await staff.visit(QUEUE + query)).texts('#queue-ids strong');
const idOf = async (title) => (await site.database.getRepository(UnmatchedTitle).findOneBy({ title })).id;

describe('a title', () => {
  it.each([
    ['in another case, with a trade mark', 'HADES™,,', () => hades.id],
    ['with the year of one namesake', 'Doom,2016,', () => newDoom.id],
    ['with the year of a port', 'Doom,1995,', () => oldDoom.id],
    ['with a known outside id, whatever it is called', 'Ultimate Doom,2007,11', () => oldDoom.id],
    ['that two games share', 'Doom,,', () => null],
    ['of a year far from the game’s', 'Hades,1995,', () => null],
    ['with another Steam id than the game has', 'Hades,,999', () => null],
    ['that is only similar', 'Final Fantasy VII,1994,', () => null],
  ])('%s is matched only if that is certain, and always kept', async (_name, row, gameId) => {
    const ada = { member: await site.createMember() } as never;
    await load(ada, `Title,Year,Steam id\n${row}`);
    expect((await entriesOf(ada)).map((entry) => entry.gameId)).toEqual([gameId()]);
  });
});

describe('an import', () => {
  const FILE = [
    'Title,Year,Platform,Status,Hours,Notes',
    'Doom,2016,PC,Backlog,2,From the file',
    'Doom,2016,PS4,Playing,1,',
    'Doom,2016,PC,Backlog,2,From the file',
    'Unheard Of,,Wii,Finished,,',
    ',1999,,,,',
    ...Array.from({ length: 260 }, (_, index) => `Filler ${index % 255},,,,,`),
  ].join('\n');

  it('accounts for every row as its dry run foretold, and a second run changes nothing', async () => {
    const ada = await site.signIn();
    const dry = await load(ada, FILE, { isDryRun: true });
    expect(await entriesOf(ada)).toEqual([]);
    const first = await load(ada, FILE);
    expect(first).toEqual(dry);
    expect(first.counts).toEqual({ read: 265, created: 257, updated: 2, unchanged: 5, skipped: 1 });
    expect(first.problems).toEqual(['line 6: The row has no title.']);
    expect(first.notes.join()).toMatch(/2 backlog, 1 playing, 1 finished.*256 titles match no game/);
    expect((await ada.visit(collectionOf(ada, '?view=list&q=doom'))).texts('.copy-line')).toEqual([
      'PC Physical',
      'PlayStation 4 Physical',
      'PC Physical',
    ]);
    expect(await titlesIn(ada, '?status=playing')).toEqual(['Doom']);

    const before = await exportOf(ada);
    expect((await load(ada, FILE)).counts).toEqual({
      read: 265,
      created: 0,
      updated: 0,
      unchanged: 264,
      skipped: 1,
    });
    expect(await exportOf(ada)).toBe(before);
  });

  it('never undoes what the member has done here, and a newer file adds what is new', async () => {
    const ada = await site.signIn();
    const fileWith = (rest) => `Title,Platform,Status,Hours,Notes\nHades,PC,${rest}`;
    await load(ada, fileWith('Backlog,1,Theirs'));
    await load(ada, fileWith('Playing,5,Theirs'));
    expect(await entriesOf(ada)).toMatchObject([
      { status: 'playing', statusAt: null, minutes: 300, notes: 'Theirs' },
    ]);

    await ada.submit(`/collection/games/${hades.id}`, { status: 'dropped', notes: 'Mine' }, '#entry-form');
    expect((await load(ada, fileWith('Playing,5,Theirs'))).counts.unchanged).toBe(1);
    await load(ada, fileWith('Finished,9,News'));
    expect(await entriesOf(ada)).toMatchObject([{ status: 'dropped', minutes: 540, notes: 'Mine\n\nNews' }]);
    expect((await exportOf(ada)).match(/physical/g)).toHaveLength(1);
  });

  it('fills in a copy of which a newer file says more, and adds one that differs', async () => {
    const ada = await site.signIn();
    await load(ada, 'Title,Platform,Store,Format\nHades,PC,Steam,\nHades,PC,,Disc');
    const file = 'Title,Platform,Condition,Copy note\nHades,PC,Good,Boxed\nHades,PC,Worn,';
    const dry = await load(ada, file, { isDryRun: true });
    expect([dry.counts.updated, await load(ada, file)]).toEqual([2, dry]);
    expect((await ada.visit(`/collection/games/${hades.id}`)).texts('.copy-row > div')).toEqual([
      'PC Digital Steam',
      'PC Physical Good Boxed',
      'PC Physical Worn',
    ]);
  });

  it('doubles nothing when two run at once, or when the catalogue has gained a namesake', async () => {
    const ada = await site.signIn();
    const first = await addGame(staff, { title: 'Prey', releaseDate: '2006' });
    await Promise.all([1, 2].map(() => load(ada, 'Title,Platform\nPrey,PC\nRaced,PC')));
    await addGame(staff, { title: 'Prey', releaseDate: '2017' });
    await load(ada, 'Title,Hours\nPrey,3');
    expect(await entriesOf(ada)).toMatchObject([{ gameId: first.id, minutes: 180 }, { gameId: null }]);
    expect((await exportOf(ada)).match(/physical/g)).toHaveLength(2);
  });
});

describe('an export', () => {
  it('imports again without loss, and keeps a formula as text', async () => {
    const [ada, bo] = [await site.signIn(), await site.signIn()];
    const twins = [await addGame(staff, { title: 'Twin' }), await addGame(staff, { title: 'Twin' })];
    const notes = '=1+1, "quoted";\n\n```\n  code 🙂\n```\nend';
    const record = (game, fields) => ada.submit(`/collection/games/${game.id}`, fields, '#entry-form');
    await record(oldDoom, {
      status: 'wishlist',
      hours: '34:28',
      startedOn: '2019',
      finishedOn: '2020-02',
      notes,
    });
    await record(hades, { hours: '0', finishedOn: '2021', notes: 'none' });
    for (const twin of twins) await setStatus(ada, twin, 'backlog');
    await addCopy(ada, oldDoom, { platform: 'Steam', condition: 'fair', note: '-' });
    for (const note of ['', '', '@home'])
      await addCopy(ada, newDoom, { platform: 'A, B', format: 'digital', store: 'Borrowed', note });
    await addCopy(ada, twins[1]);
    await load(ada, 'Title,Released,GOG id,Status\n+Plus,2001-05,12,Dropped');

    const file = await exportOf(ada);
    expect(file).toContain(`"'=1+1, ""quoted""`);
    expect(await load(bo, file)).toMatchObject({ problems: [], counts: { read: 8, created: 6, updated: 2 } });
    expect(await exportOf(bo)).toBe(file);
    const stored = async (member) =>
      (await entriesOf(member))
        .map(({ gameId, status, minutes, startedOn, finishedOn, notes, createdAt }) =>
          [gameId, status, minutes, startedOn, finishedOn, notes, createdAt].join(),
        )
        .sort();
    expect(await stored(bo)).toEqual(await stored(ada));
    expect((await load(ada, file)).counts).toMatchObject({ read: 8, unchanged: 8 });
  });
});

describe('an upload', () => {
  const UPLOAD = '/account/collection/imports/new';
  const file = { name: 'my-list.csv', content: 'Title,Status\nHades,Playing\nUploaded Unknown,' };

  it('shows its member a preview, changes nothing until it is started, and is nobody else’s to see', async () => {
    const [ada, bo] = [await site.signIn(), await site.signIn()];
    const preview = await ada.follow(ada.upload(UPLOAD, file, { user: bo.member.username }));
    expect(preview.texts('.figures dd')).toEqual(['2', '2', '0', '0', '0']);
    expect(preview.text()).toContain('1 title matches no game');
    expect(await titlesIn(ada)).toEqual([]);

    const inAdmin = `/admin/imports/${preview.path.split('/').at(-1)}`;
    const others = [await bo.get(preview.path), await bo.post(preview.path), await staff.get(inAdmin)];
    expect(others.map(({ status }) => status)).toEqual([404, 404, 404]);
    expect((await staff.visit('/admin/imports')).text()).not.toContain(file.name);

    await ada.submit(preview);
    await site.settle();
    expect((await ada.visit(preview.path)).text('.page-heading')).toContain('Done');
    expect([await titlesIn(ada), await titlesIn(bo)]).toEqual([['Hades', 'Uploaded Unknown'], []]);
  });

  it('says what is wrong with a file', async () => {
    const page = await (await site.signIn()).upload(UPLOAD, { name: 'x.csv', content: 'a,b\n1,2' });
    expect([page.status, page.errors.file]).toEqual([422, expect.stringContaining('No column has')]);
  });

  it('waits one at a time, and leaves nothing behind when its member does', async () => {
    const ada = await site.signIn();
    const waiting = () => readdirSync(site.server.config.dataPath('uploads', 'imports'));
    await load(ada, 'Title,Platform\nOnly Hers,PC');
    for (const name of ['one.csv', 'two.csv']) await ada.upload(UPLOAD, { ...file, name });
    expect(waiting()).toHaveLength(1);
    expect(
      (await ada.submit('/account/delete', { password: PASSWORD, currentPassword: PASSWORD })).status,
    ).toBe(303);
    await site.get(UnmatchedTitles).forgetUnused();
    expect([waiting(), await entriesOf(ada)]).toEqual([[], []]);
    expect(await site.database.getRepository(UnmatchedTitle).existsBy({ title: 'Only Hers' })).toBe(false);
  });
});

describe('the queue of unmatched titles', () => {
  it('suggests a game without naming members, and a match moves every collection and later imports', async () => {
    const [ada, bo, cy] = [await site.signIn(), await site.signIn(), await site.signIn()];
    const game = await addGame(staff, { title: 'Half-Life 2', releaseDate: '2004' });
    const file = 'Title,Platform,Notes\nHalf Life 2,PC,Imported';
    await showCollectionTo(ada, 'private');
    await setStatus(ada, game, 'playing');
    for (const member of [ada, bo]) await load(member, file);
    expect(await titlesIn(ada, '?only=unmatched')).toEqual(['Half Life 2']);

    const page = await staff.visit(QUEUE);
    expect(page.texts('#queue-ids li')[0]).toMatch(
      /^Half Life 2 In 2 collections It is Half-Life 2 \(2004\)/,
    );
    expect(page.body).not.toContain(ada.member.username);
    await staff.submit(page, { game: page.attribute('#queue-ids [name=game]', 'value') }, '#queue-ids form');
    await load(cy, file);
    for (const member of [ada, bo, cy])
      expect(await titlesIn(member, '?only=owned')).toEqual(['Half-Life 2']);
    expect(await entriesOf(ada)).toMatchObject([{ gameId: game.id, status: 'playing', notes: 'Imported' }]);
    expect([await queued('?q=half'), (await load(ada, file)).counts.unchanged]).toEqual([[], 1]);
  });

  it('loses nothing that a member adds while their title is being matched', async () => {
    const ada = await site.signIn();
    await setStatus(ada, hades, 'playing');
    await load(ada, 'Title\nHaydes');
    const path = `/collection/entries/${(await entriesOf(ada))[1].id}/copies/new`;
    const [, ...answers] = await Promise.all([
      staff.post(`${QUEUE}/${await idOf('Haydes')}`, { game: 'Hades' }),
      ...['One', 'Two', 'Three', 'Four'].map((note) => ada.post(path, { note })),
    ]);
    const copies = await site.database.getRepository(Copy).findBy({ ownerId: ada.member.id });
    expect(copies.map(({ gameId }) => gameId)).toEqual(
      answers.filter(({ status }) => status !== 404).map(() => hades.id),
    );
  });

  it('adds titles as games, once each, and sets others aside', async () => {
    const ada = await site.signIn();
    await load(
      ada,
      'Title,Year,Platform,Steam id\nNovel Game,2019,PC,77\nNovel Game,2019,Toaster,\nNovel Soundtrack,,,',
    );
    expect((await staff.post(QUEUE, { decision: 'add' })).status).toBe(422);
    const added = staff.submit(`${QUEUE}?q=novel+game`, { decision: 'add' }, '#add-unknown');
    expect((await staff.follow(added)).flash).toBe('2 titles are now in the catalogue.');
    await staff.post(QUEUE, { ids: await idOf('Novel Soundtrack'), decision: 'set-aside' });
    expect(await gamesAt(site.guest, '/games?q=novel&platform=pc&decade=2010')).toEqual(['Novel Game']);
    expect(await gamesAt(site.guest, '/games?q=novel')).toEqual(['Novel Game']);
    expect([await queued('?q=novel'), await queued('?show=set-aside')]).toEqual([[], ['Novel Soundtrack']]);
    expect([await titlesIn(ada), await titlesIn(ada, '?only=unmatched')]).toEqual([
      ['Novel Game', 'Novel Soundtrack'],
      ['Novel Soundtrack'],
    ]);
  });

  it('loses a title by itself when the catalogue gains its game', async () => {
    const ada = await site.signIn();
    await load(ada, 'Title,Year,GOG id\nLatecomer,2001,\nLatecomer,2020,\nLate Alias,,55');
    await addGame(staff, { title: 'Latecomer', releaseDate: '2001' });
    await addGame(staff, { title: 'Proper Name', outsideIds: 'gog:55' });
    await site.settle();
    expect([await titlesIn(ada), await queued('?q=late')]).toEqual([
      ['Latecomer', 'Latecomer', 'Proper Name'],
      ['Latecomer'],
    ]);
  });

  it('is not decided for others by a member who matches their own title', async () => {
    const [ada, bo] = [await site.signIn(), await site.signIn()];
    for (const member of [ada, bo]) await load(member, 'Title,Status\nDoom,Backlog');
    const path = `/collection/entries/${(await entriesOf(ada))[0].id}/match`;
    expect((await bo.post(path, { game: 'Hades' })).status).toBe(404);
    expect((await ada.submit(path, { game: 'Doom' })).errors.game).toContain('Doom (1993), Doom (2016)');
    await ada.submit(path, { game: 'Doom (2016)' });
    await load(ada, 'Title,Status\nDoom,Finished');
    expect([await entriesOf(ada), await entriesOf(bo)]).toMatchObject([
      [{ gameId: newDoom.id, status: 'finished' }],
      [{ gameId: null }],
    ]);
  });
});

// It comes last, as a command gives the site its starter catalogue.
it('imports from the command line, for a member who exists', async () => {
  const ada = await site.signIn();
  const file = site.scratch.file('Title\nChrono Trigger');
  const { code, stdout, stderr } = await runCommand(site.scratch, [
    'import',
    'collection',
    file,
    '--user',
    ada.member.username.toUpperCase(),
    '--json',
  ]);
  expect([code, stderr]).toEqual([0, expect.stringContaining('read as a spreadsheet')]);
  expect(JSON.parse(stdout)).toEqual({
    read: 1,
    created: 1,
    updated: 0,
    unchanged: 0,
    skipped: 0,
    problems: [],
  });
  expect(await entriesOf(ada)).toMatchObject([{ gameId: expect.any(Number) }]);
  await expect(load(ada, 'Title\nHades', { user: 'nobody' })).rejects.toThrow('There is no member “nobody”.');
});
