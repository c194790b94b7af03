import fc from 'fast-check';
import iconv from 'iconv-lite';
import { english } from '../../../src/framework/i18n';
import { openTable, UnreadableFile } from '../../../src/framework/tabular';
import { useScratch } from '../../support/scratch';

const scratch = useScratch();
const COLUMNS = {
  title: { names: ['title', 'name'] },
  released: { names: ['release date'], kind: 'date' },
  price: { names: ['price'], kind: 'money' },
} as const;

async function read(content, options = {}) {
  const table = await openTable(scratch.file(content), COLUMNS as never, options);
  const rows = [];
  for await (const batch of table.batches(100)) {
    for (const row of batch)
      rows.push(
        row.fault
          ? `${english.t(row.where)}: ${english.t(row.fault)}`
          : [row.verbatim('title'), row.date('released'), row.money('price', 'USD')?.amount],
      );
  }
  return rows;
}

const CLEAN = 'Title,Release date,Price\nPokémon,1996-02-27,29.99\n"Papers, Please",2013-08-08,1234.50\n';
const EXPECTED = [
  ['Pokémon', '1996-02-27', 2999],
  ['Papers, Please', '2013-08-08', 123450],
];
const OBJECTS = [
  { name: 'Pokémon', releaseDate: '1996-02-27', price: 29.99 },
  { name: 'Papers, Please', release_date: '2013-08-08', price: 1234.5 },
];

it.each([
  ['as it is', CLEAN],
  ['with a byte-order mark', `\ufeff${CLEAN}`],
  ['in UTF-16', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
  ['in UTF-16 without a mark', iconv.encode(CLEAN, 'utf-16be')],
  ['in Windows-1252', iconv.encode(CLEAN, 'windows-1252')],
  ['with decomposed accents', CLEAN.normalize('NFD')],
  ['with CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['with CR and no last line end', CLEAN.trim().replaceAll('\n', '\r')],
  ['with a title and empty rows', `Name\nMy games, 2026\n,,\n\n${CLEAN.replace('\n"', '\n , ,\n"')}\n\n`],
  [
    'with other headings, order and spaces',
    ' PRICE (USD) , release_date ,Notes, NAME \n29.99 , 1996-02-27,, Pokémon\n1234.5,2013-08-08,x, "Papers, Please" ,,\n',
  ],
  [
    'from a German spreadsheet',
    'sep=;\nTitle;Release date;Price\nPokémon;27.02.1996;29,99\nPapers, Please;08.08.2013;1.234,50\n',
  ],
  [
    'with tabs and American dates',
    'Title\tRelease date\tPrice\nPokémon\t2/27/96\t$29.99\nPapers, Please\tAug 8, 2013\t$1,234.50\n',
  ],
  ['copied with its code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['with full-width digits', CLEAN.replace('29.99', '２９.９９')],
  ['as JSON', JSON.stringify(OBJECTS, null, 2)],
  ['as JSON inside an object', JSON.stringify({ count: 2, games: OBJECTS })],
  ['as one JSON object to a line', OBJECTS.map((item) => JSON.stringify(item)).join('\n')],
])('reads a file %s', async (_, content) => {
  expect(await read(content)).toEqual(EXPECTED);
});

it.each([
  [
    'windows-1251',
    ['Сталкер: Тень Чернобыля', 'Космические рейнджеры', 'Корсары: Город потерянных кораблей'],
  ],
  [
    'shift_jis',
    ['ゼルダの伝説 神々のトライフォース', 'ファイナルファンタジー', 'ドラゴンクエスト 天空の花嫁'],
  ],
])('recognises %s', async (encoding, titles) => {
  expect((await read(iconv.encode(`title\n${titles.join('\n')}`, encoding))).map(([title]) => title)).toEqual(
    titles,
  );
});

it('says when it has guessed an encoding, and takes the one that it is given', async () => {
  const file = iconv.encode('title\nWiedźmin', 'windows-1250');
  expect(english.t((await openTable(scratch.file(file), COLUMNS as never)).notes[0])).toMatch(
    /windows-1252.*--encoding/,
  );
  expect((await read(file, { encoding: 'windows-1250' }))[0][0]).toBe('Wiedźmin');
});

it('keeps the commas in a list of one column', async () => {
  expect((await read('Title\nWarhammer 40,000\n"Weird" Al\n')).map(([title]) => title)).toEqual([
    'Warhammer 40,000',
    '"Weird" Al',
  ]);
});

it('does not take a line of sums for an item', async () => {
  expect(await read(`${CLEAN}Total,1999,5\nTotal,,1269.49`)).toEqual([
    ...EXPECTED,
    ['Total', '1999', 500],
    'line 5: The row is a sum of the others.',
  ]);
});

it('decides the order of day and month from the whole column', async () => {
  const filler = 'x,1999\n'.repeat(20_000);
  expect((await read(`title,release date\na,01/02/2024\n${filler}b,25/12/2024`))[0][1]).toBe('2024-02-01');
  expect((await read('title,release date\na,01/02/2024\nb,12/25/2024'))[0][1]).toBe('2024-01-02');
});

it('names the value, its line and the option where a column is ambiguous', async () => {
  const dates = 'title,release date\na,2001\nb,01/02/2024';
  await expect(read(dates)).rejects.toThrow(/“01\/02\/2024” at line 3.*--date-order/);
  expect((await read(dates, { dayOrder: 'month-first' }))[1][1]).toBe('2024-01-02');
  await expect(read('title;price\na;1.500')).rejects.toThrow(/“1.500” at line 2.*--decimal/);
  expect((await read('title;price\na;1.500\nb;9,99'))[0][2]).toBe(150000);
});

it('loses only the row that has an unclosed quote or too many cells', async () => {
  const rows = await read(
    'title,release date\n"Open,2001\nB,2002\n"C\nc","Jan 3, 2003"\nD,d,2004\n"Open again,2005\nF,2006',
  );
  expect(rows).toEqual([
    expect.stringMatching(/^line 2: A quotation mark/),
    ['B', '2002', undefined],
    ['C c', '2003-01-03', undefined],
    expect.stringMatching(/^line 6: The row has 3 cells/),
    expect.stringMatching(/^line 7: A quotation mark/),
    ['F', '2006', undefined],
  ]);
});

it.each([
  ['', 'empty'],
  ['colour,size\nred,4', 'No column has one of these headings: title, name'],
  ['[{"colour": "red"}]', 'No column has'],
  ['[\n{"title": "A"},\n{"title": B}]', 'JSON is broken at line 3'],
  ['[{"title": "A"},', 'JSON is broken'],
  ['PK\u0003\u0004workbook', 'Save the sheet as CSV'],
  [`title\n${'x'.repeat(1_100_000)}`, 'Line 2 is longer than 1,000,000 characters'],
])('refuses a file that it cannot read, and says why (%#)', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

it('reads back any title that a spreadsheet would write', async () => {
  const title = fc.string({ unit: fc.constantFrom('a', 'é', '亡', '🤔', '"', ',', ';', '|'), minLength: 1 });
  const roundTrip = fc.asyncProperty(
    fc.array(title, { maxLength: 8 }),
    fc.constantFrom(',', ';', '\t'),
    async (titles, separator) => {
      const lines = titles.map((each) => `"${each.replaceAll('"', '""')}"${separator}1999`);
      expect(
        (await read([`title${separator}release date`, ...lines].join('\r\n'))).map(([text]) => text),
      ).toEqual(titles);
    },
  );
  await fc.assert(roundTrip, { seed: 2, numRuns: 100 });
});

it('gives rows or a clear refusal for a damaged file', async () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 });
  const survives = fc.asyncProperty(
    fc.constantFrom(CLEAN, JSON.stringify(OBJECTS)),
    damage,
    async (text, changes) => {
      const bytes = Buffer.from(text);
      for (const [position, byte] of changes) bytes[position % bytes.length] = byte;
      const outcome = await read(bytes).catch((error) => error);
      expect(Array.isArray(outcome) || outcome instanceof UnreadableFile).toBe(true);
    },
  );
  await fc.assert(survives, { seed: 3, numRuns: 300 });
});

async function rowsWithNotes(content) {
  const columns = { title: { names: ['title'] }, notes: { names: ['notes'] } };
  return (await (await openTable(scratch.file(content), columns)).batches(10).next()).value;
}

it('names the row and the column of a damaged byte', async () => {
  const bytes = Buffer.from('Title,Notes\nPokémon,Très bon à deux\nŌkami,Lovel?\n');
  bytes[bytes.indexOf('?')] = 0xff;
  const problems = (await rowsWithNotes(bytes)).flatMap(({ where, problems }) =>
    problems.map((why) => `${english.t(where)}: ${english.t(why)}`),
  );
  expect(problems).toEqual([
    expect.stringMatching(/^line 3: The cell under “Notes” has a damaged character/),
  ]);
});

it('drops a terminal’s colour codes from headings, lines, paragraphs and lists', async () => {
  const red = (text) => `\x1b[1;31m${text}\x1b[0m`;
  const [row] = await rowsWithNotes(`${red('Title')},Notes\n${red('Doom')},"${red('One')}\n${red('Two')}"\n`);
  expect([row.text('title'), row.paragraphs('notes'), row.list('notes')]).toEqual([
    'Doom',
    'One\nTwo',
    ['One', 'Two'],
  ]);
});
