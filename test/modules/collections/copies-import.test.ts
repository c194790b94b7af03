import { apiFor } from '../../support/api';
import { collectionOf, exportOf, importCollection } from '../../support/collections';
import { addGame, sampleFile } from '../../support/games';
import { resaved } from '../../support/resaving';
import { useSite } from '../../support/site';

const site = useSite();
let quest;

beforeAll(async () => {
  const staff = await site.signIn('moderator');
  quest = await addGame(staff, { title: 'Sample Quest', platforms: 'PC, PlayStation 2, Nintendo 64' });
});

/** Imports the file for a new member, and checks that a dry run and a second run agree with it. */
async function imported(file: string | Buffer, options = {}) {
  const member = await site.signIn();
  const dry = await importCollection(site, member, file, { ...options, isDryRun: true });
  const report = await importCollection(site, member, file, options);
  const before = await exportOf(member);
  const { counts } = await importCollection(site, member, file, options);
  expect([dry, counts.created + counts.updated, await exportOf(member)]).toEqual([report, 0, before]);
  const { items } = (await (await apiFor(site, member)).get(collectionOf(member))).json;
  return { ...report, member, entries: items };
}

const copyCounts = async (...lines: string[]) =>
  (await imported(lines.join('\n'))).entries.map(({ copies }) => copies.length);

describe('a BoardGameGeek export', () => {
  it('is read, however it is saved', async () => {
    for (const [, file] of await resaved(sampleFile('boardgamegeek.csv'))) {
      const { entries, notes, problems } = await imported(file);
      expect([notes.join(), problems]).toEqual([expect.stringContaining('BoardGameGeek'), []]);
      expect(entries).toMatchObject([
        {
          game: { id: quest.id },
          status: null,
          copies: [{ format: 'physical' }],
          notes: expect.stringMatching(/^Best with four\n\nrating: 8\n\nnumplays: 12$/i),
        },
        { title: 'Sample Racer', status: 'wishlist', copies: [], notes: '' },
      ]);
    }
  });

  it('is read with decimal commas and thousands in its numbers', async () => {
    const { entries, member, problems } = await imported(
      'objectname;objectid;rating;own;quantity;yearpublished\nA;173.346,00;8,00;1,00;2,00;2.017,00',
    );
    expect([entries, problems]).toMatchObject([[{ notes: 'rating: 8', copies: [{}, {}] }], []]);
    expect(await exportOf(member)).toMatch(/A,2017,.*,bgg:173346,/);
  });

  it('gives copies only of what is owned, and keeps what is private in the private notes', async () => {
    const { entries, member, problems } = await imported(
      [
        'objectname,objectid,rating,own,want,wanttobuy,wanttoplay,prevowned,preordered,wishlist,conditiontext,yearpublished,year,acquisitiondate,quantity,privatecomment',
        'Ancient,1,N/A,1,0,0,1,0,0,1,Dented,-2200,2019,2020-05-17,2,Hidden behind the sofa',
        'Bought soon,2,0,0,0,1,0,0,0,0,,2021,2023,,1,',
        'Sold,3,7.5,0,0,0,0,1,0,0,,0,,,1,',
        'Unnumbered,4,0,1,0,0,0,0,0,0,,1995,,,0,',
      ].join('\n'),
    );
    expect(problems).toEqual([]);
    expect(entries).toMatchObject([
      {
        status: 'backlog',
        addedAt: '2020-05-17T12:00:00.000Z',
        copies: [{ note: 'Dented' }, { note: 'Dented' }],
        notes: 'privatecomment: Hidden behind the sofa',
      },
      { status: 'wishlist', copies: [] },
      { status: null, copies: [], notes: 'rating: 7.5\n\nprevowned: 1' },
      { copies: [{}] },
    ]);
    expect(await exportOf(member)).toMatch(/Bought soon,2021,.*bgg:2/);
  });
});

describe('a PriceCharting export', () => {
  it('is read, however it is saved', async () => {
    for (const [, file] of await resaved(sampleFile('pricecharting.csv'))) {
      // Saved in German, none of its dates shows that the day comes first.
      const { entries, notes, problems } = await imported(file, { dateOrder: 'day-first' });
      const boxed = {
        platform: 'PlayStation 2',
        format: 'physical',
        condition: 'good',
        note: 'Greatest Hits · Item, Box, and Manual',
      };
      expect([notes.join(), problems]).toEqual([expect.stringContaining('PriceCharting'), []]);
      expect(entries).toMatchObject([
        {
          game: { id: quest.id },
          copies: [boxed, boxed],
          addedAt: '2025-03-01T12:00:00.000Z',
          notes: expect.stringMatching(/^cost-basis-in-pennies: 500$/i),
        },
        {
          title: 'Sample Racer',
          addedAt: '2024-12-20T12:00:00.000Z',
          notes: '',
          copies: [{ platform: 'Nintendo 64', condition: 'fair', note: 'PAL · Item only · Scratches' }],
        },
      ]);
    }
  });

  it('gives a copy for each purchase, and knows a sealed one', async () => {
    const { entries } = await imported(
      [
        'id,product-name,console-name,include-string,condition-string,quantity,date-entered',
        '11,Sample Quest,Playstation 2,Item only,Normal wear,2,2025-03-01',
        '11,Sample Quest,Playstation 2,Item only,Normal wear,1,2025-04-01',
        '13,Sample Quest,PC Games,"New Item, Box, and Manual",Normal wear,1,2025-04-01',
      ].join('\n'),
    );
    expect(entries[0].copies.map(({ platform, condition }) => `${platform} ${condition}`)).toEqual([
      ...Array(3).fill('PlayStation 2 good'),
      'PC sealed',
    ]);
  });
});

describe('“Played”', () => {
  it('is not finished in a Playnite export, however it is saved', async () => {
    for (const [, file] of await resaved(sampleFile('playnite-played.csv'))) {
      expect((await imported(file)).entries).toMatchObject([
        { status: null, minutes: 10, notes: expect.stringMatching(/^CompletionStatus: Played$/i) },
        { status: 'finished', minutes: 1200, notes: '' },
      ]);
    }
  });

  it('comes with seconds in a Playnite export whose headings have gained spaces', async () => {
    const file = sampleFile('playnite-played.csv').replace('CompletionStatus', 'Completion Status');
    expect((await imported(file)).entries).toMatchObject([{ status: null, minutes: 10 }, { minutes: 1200 }]);
  });

  it('is not finished under Playnite’s heading in any spreadsheet, and is on a plain shelf', async () => {
    const statusUnder = async (heading) => (await imported(`Title,${heading}\nA,Played`)).entries[0].status;
    expect([await statusUnder('Completion status'), await statusUnder('Shelf')]).toEqual([null, 'finished']);
  });
});

describe('rows that are alike', () => {
  it('are a copy each, however far apart', async () => {
    const fillers = Array.from({ length: 250 }, () => 'Z,');
    expect(await copyCounts('Title,Platform', 'A,SNES', 'A,SNES', ...fillers, 'A,SNES')).toEqual([3, 0]);
  });

  it('are one copy in a store’s library, or where they are two playthroughs', async () => {
    expect(
      await copyCounts('Title,Platform,Store,Hours', 'A,PC,Steam,', 'A,PC,Steam,', 'B,Wii,,5', 'B,Wii,,9'),
    ).toEqual([1, 1]);
  });

  it('add only the copy that a longer file has more', async () => {
    const { member } = await imported('Title,Platform\nSample Quest,PC');
    await importCollection(site, member, 'Title,Platform,Quantity\nSample Quest,PC,2');
    await importCollection(site, member, 'Title,Platform\nSample Quest,PC\nSample Quest,PC');
    expect((await member.visit(`/collection/games/${quest.id}`)).texts('.copy-line')).toHaveLength(2);
  });
});

it('makes one copy of a platform that the catalogue spells with a comma', async () => {
  await addGame(await site.signIn('moderator'), { title: 'Elite', platforms: '"Commodore 64, 128"' });
  const { entries } = await imported('Title,Platform\nElite,"Commodore 64, 128, Wii"');
  expect(entries[0].copies).toMatchObject([{ platform: 'Commodore 64, 128' }, { platform: 'Wii' }]);
});

it('counts copies by a quantity, and reports one that it cannot follow', async () => {
  const { entries, problems } = await imported(
    'Title,Platform,Qty\nA,,3\nB,Wii,0\nC,Wii,some\nD,Wii,9999999',
  );
  expect(entries.map(({ copies }) => copies.length)).toEqual([3, 0, 1, 50]);
  expect(problems).toEqual([
    expect.stringMatching(/^line 4: “some” under “Qty”/),
    'line 5: A collection holds at most 50 copies of one game.',
  ]);
});

it('takes no date that the form would refuse, and keeps it in the notes', async () => {
  const { entries, problems } = await imported(
    'Title,Started on,Finished on\nA,,2142\nB,2021,2019\nC,2021,\nC,,2019',
  );
  expect(entries).toMatchObject([
    { status: null, finishedOn: null, notes: 'Finished on: 2142' },
    { startedOn: null, finishedOn: '2019', notes: 'Started on: 2021' },
    { startedOn: '2021', finishedOn: null, notes: 'Finished on: 2019' },
  ]);
  expect(problems.map((problem) => problem.slice(0, 6))).toEqual(['line 2', 'line 3', 'line 5']);
});
