import fc from 'fast-check';
import { english } from '../../../src/framework/i18n';
import { MAX_ROWS, readCollectionFile } from '../../../src/modules/collections/import/collection-file';
import { platformSpeller } from '../../../src/modules/collections/platforms';
import { hoursOf, MAX_HOURS, parsePlayTime } from '../../../src/modules/collections/play-time';
import { useScratch } from '../../support/scratch';

const scratch = useScratch();

async function read(content: string | Buffer, options = {}) {
  const report = { total: 0, notes: [] };
  const lines = [];
  for await (const batch of readCollectionFile(scratch.file(content), options, report)) lines.push(...batch);
  return {
    rows: lines.map(({ row }) => row),
    notes: report.notes.map((note) => english.t(note)).join(' '),
    problems: lines
      .flatMap(({ cells, fault }) => (fault ? [fault] : cells.problems))
      .map((why) => english.t(why)),
  };
}

const quoted = (value: unknown) => `"${JSON.stringify(value).replaceAll('"', '""')}"`;
const onPc = (store: string) => ({ platform: 'PC', store, format: 'digital' });

describe('an export of', () => {
  it('Grouvee gives shelves, playthroughs and platforms, and keeps the rest in the notes', async () => {
    const shelves = {
      Backlog: { date_added: '2020-03-09T14:54:40Z' },
      Played: { date_added: '2021-01-01T00:00:00Z' },
      Cosy: {},
    };
    const dates = [
      { date_started: 'None', date_finished: '2019-06-01', seconds_played: 3600 },
      { date_started: '2018-02-03', date_finished: '2018-03-04', seconds_played: 1800 },
    ];
    const { rows, notes, problems } = await read(
      [
        'id,name,shelves,platforms,rating,review,dates,statuses,release_date,giantbomb_id',
        `1,Alpha,${quoted(shelves)},${quoted({ Wii: {}, PC: {} })},4,Lovely,${quoted(dates)},${quoted([{ status: 'Stuck' }])},1999-Q3,77`,
        `2,Beta,${quoted({ 'Wish List': {} })},${quoted({ Wii: {} })},,,[],[],,`,
        `3,Gamma,${quoted({ 'Did Not Finish': {} })},{,,,[null],[],,`,
      ].join('\n'),
    );
    expect(notes).toContain('Grouvee');
    expect(rows).toMatchObject([
      {
        title: 'Alpha',
        status: 'finished',
        releaseDate: '1999',
        outsideId: 'giantbomb:77',
        minutes: 90,
        startedOn: '2018-02-03',
        finishedOn: '2019-06-01',
        addedAt: new Date('2020-03-09T14:54:40Z'),
        notes: 'rating: 4\n\nreview: Lovely\n\nshelves: Cosy\n\nStuck',
        copies: [{ platform: 'Wii' }, { platform: 'PC' }],
      },
      { status: 'wishlist', copies: [], minutes: null, notes: '' },
      { status: 'dropped', copies: [] },
    ]);
    expect(problems).toEqual(['The cell under “platforms” is not as Grouvee writes it, and was left out.']);
  });

  it('HowLongToBeat gives the ticked list, the longest time and the storefront', async () => {
    const { rows, notes, problems } = await read(
      [
        'Title,Platform,Playing,Backlog,Replay,Completed,Retired,Start Date,Completion Date,Progress,Main Story,Main Story Notes,Completionist,General Notes,Storefront,Review,Added',
        'Alpha,Nintendo Switch,,,X,X,,2023-09-00,2023-10-05,--,20:10:00,Short,134:28:00,Good,Nintendo eShop,80,2023-09-28 14:28:01',
        'Beta,PlayStation 4,X,,,X,,,,01:30:00,--,,--,,Physical,,',
        'Gamma,PC,,,,,X,,,--,--,,--,,Borrowed,,',
        'Delta,,,X,,,,0000-00-00,,--,--,,--,,,,',
      ].join('\n'),
    );
    expect([notes, problems]).toEqual([expect.stringContaining('HowLongToBeat'), []]);
    expect(rows).toMatchObject([
      {
        status: 'finished',
        minutes: 8068,
        startedOn: '2023-09',
        finishedOn: '2023-10-05',
        addedAt: new Date('2023-09-28T12:00:00Z'),
        notes: 'Good\n\nMain Story Notes: Short\n\nReview: 80',
        copies: [{ platform: 'Nintendo Switch', store: 'Nintendo eShop', format: 'digital' }],
      },
      {
        status: 'playing',
        minutes: 90,
        copies: [{ platform: 'PlayStation 4', store: '', format: 'physical' }],
      },
      { status: 'dropped', copies: [] },
      { status: 'backlog', startedOn: null, copies: [] },
    ]);
  });

  it('Playnite counts seconds, as CSV and as JSON, and warns of hidden games', async () => {
    const csv = await read(
      [
        '#TYPE Selected.Playnite.SDK.Models.Game',
        'Name,Source,ReleaseDate,Playtime,IsInstalled,CompletionStatus,GameId,Platforms,Hidden',
        'Alpha,Steam,5/1/2002,7200,True,Beaten,220,System.Collections.Generic.List`1[Platform],True',
        'Beta,,3/4/2013,0,False,Plan to Play,3462b5a4,,False',
      ].join('\n'),
    );
    const json = await read(
      JSON.stringify([
        {
          Name: 'Alpha',
          GameId: '220',
          Playtime: 7200,
          IsInstalled: true,
          Hidden: true,
          Source: { Name: 'Steam' },
          CompletionStatus: { Name: 'Beaten' },
          ReleaseDate: { ReleaseDate: '2002' },
          Platforms: [{ Name: 'PC (Windows)' }, { Name: 'Macintosh' }],
        },
      ]),
    );
    const alpha = { status: 'finished', minutes: 120, releaseDate: '2002', outsideId: 'steam:220' };
    expect(csv.rows).toMatchObject([
      { ...alpha, copies: [onPc('Steam')] },
      { status: 'backlog', minutes: null, outsideId: null, copies: [] },
    ]);
    expect(json.rows).toMatchObject([{ ...alpha, copies: [{ platform: 'PC (Windows)', store: 'Steam' }] }]);
    for (const { notes } of [csv, json]) expect(notes).toMatch(/Playnite.*hidden/);
  });

  it('GOG Galaxy gives a copy for each library, from a list or a set', async () => {
    const { rows, notes } = await read(
      [
        'title\tplatformList\tgameMins',
        "Alpha\t['GOG', 'Origin']\t49",
        "Beta\t{'PlayStation 2', 'Xbox Live', 'Fanatical'}\t",
        'Gamma\t[]\t0',
      ].join('\n'),
    );
    expect(notes).toContain('GOG Galaxy');
    expect(rows).toMatchObject([
      { status: null, minutes: 49, copies: [onPc('GOG'), onPc('EA app')] },
      {
        copies: [
          { platform: 'PlayStation 2', store: '' },
          { platform: '', store: 'Xbox Live' },
          { platform: '', store: 'Fanatical' },
        ],
      },
      { minutes: null, copies: [] },
    ]);
  });

  it.each([
    [
      'the Web API',
      JSON.stringify({
        response: { game_count: 1, games: [{ appid: 220, name: 'A & B', playtime_forever: 74_070 }] },
      }),
    ],
    ['a table of it', 'appid,name,playtime_forever\n220,A & B,74070'],
    ['a library site', 'game,id,hours,last_played,metascore\nA & B,220,1234.5,,90'],
    [
      'a profile’s XML',
      `<?xml version="1.0" encoding="UTF-8"?>\n<gamesList><steamID>x</steamID><games><game><appID>220</appID>
       <name><![CDATA[A & B]]></name><hoursOnRecord>1,234.5</hoursOnRecord></game></games></gamesList>`,
    ],
  ])('Steam, from %s, gives the app’s id, the time and a digital copy', async (_name, content) => {
    const { rows, notes } = await read(content);
    expect(notes).toContain('Steam library');
    expect(rows).toMatchObject([
      { title: 'A & B', outsideId: 'steam:220', minutes: 74_070, copies: [onPc('Steam')] },
    ]);
  });

  it.each([
    ['<gamesList><games><game><name>A', /XML is broken/],
    ['<gamesList><error>Private</error></gamesList>', /lists no games/],
    ['{"response":{"games":[{"appid":220,"playtime_forever":1}]}}', /No column has one of these headings/],
  ])('Steam that is of no use says why: %s', (content, reason) =>
    expect(read(content)).rejects.toThrow(reason),
  );
});

describe('a spreadsheet', () => {
  it('needs only titles', async () => {
    expect((await read('Game\nAlpha, the First\n')).rows).toMatchObject([
      { title: 'Alpha, the First', status: null, copies: [], notes: '' },
    ]);
  });

  it('is read in its own words, units and spellings', async () => {
    const { rows, problems } = await read(
      Buffer.from(
        [
          'Meine Spiele;;',
          'Titel;Plattform;Status;Playtime (minutes);Finished;Format;Condition;Owned',
          'Pokémon;Game Boy;;90;24.12.2020;Cartridge;Like new;',
          'Beta;Steam, PS4;In progress;1.200;no;;;',
          'Gamma;Wii;;;yes;;;no',
          'Delta;;Want;;;;;',
          'Epsilon;;;;;;;x',
        ].join('\r\n'),
        'latin1',
      ),
    );
    expect(problems).toEqual([]);
    expect(rows).toMatchObject([
      {
        title: 'Pokémon',
        status: 'finished',
        minutes: 90,
        finishedOn: '2020-12-24',
        copies: [{ platform: 'Game Boy', format: 'physical', condition: 'mint' }],
      },
      { status: 'playing', minutes: 1200, copies: [onPc('Steam'), { platform: 'PS4' }] },
      { status: 'finished', finishedOn: null, copies: [] },
      { status: 'wishlist', copies: [] },
      { status: null, copies: [{ platform: '' }] },
    ]);
  });

  it('loses only the value that cannot be read, and says so', async () => {
    const file = 'Title,Status,Hours,Started\nAlpha,Someday,lots,soon\nBeta,,"1,234",\n,Playing,,';
    const { rows, problems } = await read(file);
    expect(rows).toMatchObject([
      { status: null, minutes: null, notes: 'Status: Someday' },
      { minutes: null },
      undefined,
    ]);
    expect(problems).toEqual([
      '“lots” is not a time played, and was left out.',
      '“soon” is not a date, and was left out.',
      '“Someday” under “Status” has no match here, and was kept in the notes.',
      expect.stringContaining('--decimal'),
      'The row has no title.',
    ]);
    expect((await read(file, { decimalMark: '.' })).rows[1].minutes).toBe(1234 * 60);
  });

  it('keeps the unit of a time in any case of its heading, and takes no sum for a game', async () => {
    const files = [
      'TITLE,GAMEMINS\nAlpha,49\nTotal,49',
      'NAME,RELEASEDATE,PLAYTIME\nAlpha,2002,2940\nSum:,,2940',
    ];
    for (const file of files)
      expect(await read(file)).toMatchObject({
        rows: [{ minutes: 49 }, undefined],
        problems: ['The row is a sum of the others.'],
      });
  });

  it('is refused past the limit of rows', async () => {
    await expect(read(`Title\n${'a\n'.repeat(MAX_ROWS + 1)}`)).rejects.toThrow('more than 50,000 rows');
  });
});

describe('a time played', () => {
  it.each([
    ['12', 720],
    ['12.5', 750],
    ['12,5', 750],
    ['.5', 30],
    ['0.16666666666666666', 10],
    ['1,234.5', 74_070],
    ['1.234,5', 74_070],
    ['1 234', 74_040],
    ['12:30', 750],
    ['12:30:40', 751],
    ['12h 30m', 750],
    ['12h30', 750],
    ['3 hrs', 180],
    ['45 minutes', 45],
  ])('of %s is %i minutes', (text, minutes) => expect(parsePlayTime(text)).toBe(minutes));

  it('is never made of nonsense', () => {
    const texts = ['', '.', '-1', '1e3', '1,234', '1.2.3', '12:75', '3 days', 'h', '500001', '5 or 6'];
    expect(texts.filter((text) => parsePlayTime(text) !== undefined)).toEqual([]);
  });

  it('comes back exactly from the hours that a form or an export shows', () => {
    fc.assert(
      fc.property(fc.nat(MAX_HOURS * 60), (minutes) => parsePlayTime(String(hoursOf(minutes))) === minutes),
      { seed: 1, numRuns: 1000 },
    );
  });
});

it('spells a platform as the catalogue does, and leaves an unknown one alone', () => {
  const known = ['PC', 'Nintendo Switch', 'PlayStation 4', 'SNES', 'Nintendo 64', 'Mega Drive'];
  const given = ['PC (Windows)', 'switch', 'Sony PlayStation 4', 'Nintendo SNES', 'N64', 'Sega Genesis'];
  const spelled = platformSpeller(known.map((name) => ({ name })));
  expect([...given, 'Commodore 64', 'Vectrex', ''].map(spelled)).toEqual([
    ...known,
    'Commodore 64',
    'Vectrex',
    '',
  ]);
});
