import fc from 'fast-check';
import { Game } from '../../../src/modules/games';
import { gamesAt, importGames } from '../../support/games';
import { useSite } from '../../support/site';

const site = useSite();
const games = () => site.database.getRepository(Game);
const stored = async () =>
  (await games().find({ order: { id: 'ASC' } })).map(({ title, releaseDate }) => `${title} ${releaseDate}`);
const pageOf = async (title) => site.guest.visit(`/games/${(await games().findOneBy({ title })).id}`);
const clear = () => Promise.all([games().deleteAll(), site.database.query('DELETE FROM terms')]);

beforeEach(clear);

it('keeps similar titles apart, and the same title when it is more than three years apart', async () => {
  await importGames(
    site,
    'title,year\nFinal Fantasy VI,1994\nFinal Fantasy VII,1997\nDoom,1993\nDOOM™,2016\nDoom,1996\nDoom,1997\nDoom!,1993',
  );
  expect(await stored()).toEqual([
    'Final Fantasy VI 1994',
    'Final Fantasy VII 1997',
    'Doom 1993',
    'DOOM™ 2016',
    'Doom 1997',
    'Doom! 1993',
  ]);
});

it('joins the rows of other platforms and regions, under the earliest date', async () => {
  const file =
    'title,system,released\nPokémon,game boy,1998-09-28\npokemon,"GAME BOY; SNES",1996\nPokémon,,1996-02-27';
  expect(await importGames(site, file, { platform: 'Virtual Console' })).toMatchObject({
    read: 3,
    created: 1,
    updated: 2,
  });
  expect(await stored()).toEqual(['Pokémon 1996-02-27']);
  expect((await pageOf('Pokémon')).texts('.chips a')).toEqual(['game boy', 'SNES', 'Virtual Console']);
});

it('matches by outside id before the title, and by a bare id only when told whose it is', async () => {
  await importGames(site, 'Name,AppID\nHalf-Life 2,220');
  expect(
    await importGames(site, '[{"name": "HL2", "steam_id": 220, "developers": [{"name": "Valve"}]}]'),
  ).toMatchObject({ created: 0, updated: 1 });
  expect(await importGames(site, 'id,title\n1,A\n1,B')).toMatchObject({ created: 2 });
  expect(await importGames(site, 'id,title\n1,C\n1,D', { idSource: 'moby' })).toMatchObject({
    created: 1,
    unchanged: 1,
  });
});

it('keeps dates as precisely as they are known', async () => {
  expect(
    (await importGames(site, 'title,release date\nA,2012-00-00\nB,1999-Q3\nC,Jun 2009\nD,N/A')).problems,
  ).toEqual([]);
  expect(await stored()).toEqual(['A 2012', 'B 1999', 'C 2009-06', 'D null']);
});

it('takes the other 999 rows around a bad one, and names it', async () => {
  const rows = Array.from({ length: 1000 }, (_, index) =>
    index === 499 ? ',2001' : `Game ${index},${index === 700 ? 'someday' : 2001}`,
  );
  expect(await importGames(site, ['title,year', ...rows].join('\n'))).toEqual({
    read: 1000,
    created: 999,
    updated: 0,
    unchanged: 0,
    skipped: 1,
    problems: ['line 501: The row has no title.', 'line 702: “someday” is not a date, and was left out.'],
  });
  expect(await games().count()).toBe(999);
});

it('quotes the start of a bad value in whole characters', async () => {
  const { problems } = await importGames(
    site,
    `title,steam id\nDoom,a ${'🎲'.repeat(70)}\nQuake,ab ${'🎲'.repeat(70)}`,
  );
  expect(problems).toEqual([
    `line 2: “a ${'🎲'.repeat(58)}” is not an id, and was left out.`,
    `line 3: “ab ${'🎲'.repeat(57)}” is not an id, and was left out.`,
  ]);
});

it('does not guess which of two games a row without a year is', async () => {
  const report = await importGames(site, 'title,year,platform\nDoom,1993,PC\nDoom,2016,PC\nDoom,,Jaguar');
  expect(report.problems).toEqual([expect.stringMatching(/^line 4: Several games are called “Doom”/)]);
});

it('never replaces what staff wrote, but follows the price', async () => {
  await importGames(site, 'title,developer,description,price\nTetris,Nobody,From the file,5');
  const staff = await site.signIn('moderator');
  await staff.submit(`/games/${(await games().findOneBy({})).id}/edit`, {
    developer: 'Pajitnov',
    body: 'Our own words',
  });
  await importGames(
    site,
    'title,developer,description,price,publisher\nTetris,Nobody,From the file,"4,50 €",Elorg',
  );
  const page = await pageOf('Tetris');
  expect([page.text('.prose:not(.editor__preview)'), ...page.texts('.facts dd')]).toEqual([
    'Our own words',
    'Unknown',
    'Pajitnov',
    'Elorg',
    '€4.50',
  ]);
});

it('reads genres from GameDataBase’s tags', async () => {
  await importGames(
    site,
    'Title,Title (exact),Tags\nJumper,ジャンパー,#players:1 #genre:action>platformer:rpg>j #lang:ja',
  );
  expect((await pageOf('Jumper')).texts('.eyebrow a')).toEqual(['Action', 'Platformer', 'RPG']);
});

it('foretells in a dry run what it then does, and creates nothing in a second run, for any rows', async () => {
  const row = fc.tuple(
    fc.constantFrom('Doom', 'DOOM', 'Quake'),
    fc.oneof(fc.constant(''), fc.integer({ min: 1990, max: 2000 })),
    fc.constantFrom('', 'PC', 'SNES'),
    fc.constantFrom('', '5', '9'),
    fc.constantFrom('', '', '1', '2'),
  );
  const holds = fc.asyncProperty(fc.array(row, { maxLength: 12 }), async (rows) => {
    await clear();
    const file = ['title,year,platform,price,steam id', ...rows.map((cells) => cells.join())].join('\n');
    const dry = await importGames(site, file, { isDryRun: true });
    expect(await games().count()).toBe(0);
    const first = await importGames(site, file);
    expect(first).toEqual(dry);
    expect([first.created + first.updated + first.unchanged + first.skipped, first.created]).toEqual([
      rows.length,
      await games().count(),
    ]);
    expect((await importGames(site, file)).created).toBe(0);
  });
  await fc.assert(holds, { seed: 5, numRuns: 120 });
});

it('matches across batches, in a dry run too', async () => {
  const rows = Array.from({ length: 900 }, (_, index) => `Game ${index % 450},${index}`);
  const file = ['title,price', ...rows].join('\n');
  for (const isDryRun of [true, false])
    expect(await importGames(site, file, { isDryRun })).toMatchObject({ created: 450, unchanged: 450 });
  expect(await importGames(site, file)).toMatchObject({ unchanged: 900 });
});

describe('by upload', () => {
  const FORM = '/admin/imports/games/new';

  it('shows a preview first, and imports when told to', async () => {
    const admin = await site.signIn('admin');
    const preview = await admin.follow(
      admin.upload(
        FORM,
        { name: 'Spiele ä.csv', content: 'Titel;Jahr\n<b>Anno</b>;1998\n;1999' },
        { platform: 'PC' },
      ),
    );
    expect([preview.text('h1'), preview.texts('.figures dd')]).toEqual([
      'Spiele ä.csv',
      ['2', '1', '0', '0', '1'],
    ]);
    expect(preview.text('#samples')).toContain('<b>Anno</b>1998 · PC');
    expect(preview.texts('#problems td')).toEqual(['line 3', 'The row has no title.']);
    expect(await stored()).toEqual([]);

    await admin.submit(preview);
    await site.settle();
    expect((await admin.visit(preview.path)).text('.page-heading .badge')).toBe('Done');
    expect(await gamesAt(site.guest, '/games/platforms/pc')).toEqual(['<b>Anno</b>']);
  });

  it('says beside the file what is wrong with it, and keeps the options', async () => {
    const admin = await site.signIn('admin');
    const upload = (content, fields = {}) =>
      admin.upload(FORM, { name: 'games.csv', content }, { platform: 'PC', ...fields });
    const ambiguous = await upload('title,date\nA,01/02/2003');
    expect([ambiguous.status, ambiguous.errors.file, ambiguous.form().fields.platform]).toEqual([
      422,
      expect.stringContaining('date order'),
      'PC',
    ]);
    expect((await upload('title,date\nA,01/02/2003', { dateOrder: 'day-first' })).status).toBe(303);
    const large = await upload(Buffer.alloc(20 * 1024 * 1024 + 1, 'a'));
    expect([large.status, large.errors.file]).toEqual([413, 'Choose a file of at most 20 MB.']);
    expect((await admin.submit(FORM)).errors).toEqual({ file: 'Choose a file.' });
  });
});
