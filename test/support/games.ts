import { readFileSync } from 'node:fs';
import { GameImporter } from '../../src/modules/games/import/game-importer';
import { GameImportOptions } from '../../src/modules/games/import/options.form';
import { english } from '../../src/framework';
import { ImportReport } from '../../src/modules/imports';
import type { TestSite } from './site';
import type { Visitor } from './visitor';

/** Adds a game through the form, which takes a moderator. */
export async function addGame(staff: Visitor, fields) {
  const answer = await staff.post('/games/new', fields);
  if (answer.status !== 303)
    throw new Error(`Adding a game gave ${answer.status}: ${answer.text('.form-problems')}`);
  return { ...fields, id: Number(/\d+/.exec(answer.location)[0]), path: answer.location };
}

export async function gamesAt(visitor: Visitor, path: string) {
  return (await visitor.visit(path)).texts('.game-card a');
}

export async function importGames(
  site: TestSite,
  content: string | Buffer,
  { isDryRun = false, ...options } = {},
) {
  const report = new ImportReport();
  const task = {
    file: site.scratch.file(content),
    options: { ...new GameImportOptions(), ...options },
    isDryRun,
    report,
  };
  await site.get(GameImporter).run({ ...task, pause: async () => {} });
  const { read, created, updated, unchanged, skipped } = report;
  return {
    read,
    created,
    updated,
    unchanged,
    skipped,
    problems: report.problems.map(({ where, why }) => `${english.t(where)}: ${english.t(why)}`),
  };
}

export const sampleFile = (name: string) => readFileSync(`${__dirname}/../fixtures/games/${name}`, 'utf8');

/** A CSV file in each of the ways in which a spreadsheet saves it again. */
export function resavings(csv: string): [how: string, content: string | Buffer][] {
  const rows = csv
    .trim()
    .split('\n')
    .map((line) => line.split(/,(?! )/).map((cell) => cell.replaceAll('"', '')));
  const joined = (table: string[][], separator = ',', end = '\n') =>
    table.map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(separator)).join(end);
  const withCells = (change: (cell: string) => string) =>
    rows.map((cells, index) => (index === 0 ? cells : cells.map(change)));
  return [
    ['as it was exported', csv],
    ['with semicolons and a byte order mark', `\ufeff${joined(rows, ';', '\r\n')}`],
    ['as Unicode text', Buffer.from(`\ufeff${joined(rows, '\t', '\r\n')}`, 'utf16le')],
    ['under a title, with empty rows', `My games\n\n${joined(rows, ',', '\n\n')}\n,,\n`],
    [
      'with headings in capitals',
      joined(
        rows.with(
          0,
          rows[0].map((cell) => cell.toUpperCase()),
        ),
      ),
    ],
    ['with its columns in another order', joined(rows.map((cells) => cells.toReversed()))],
    ['with decimals', joined(withCells((cell) => cell.replace(/^\d{1,3}$/, '$&.0')))],
    [
      'with decimal commas',
      joined(
        withCells((cell) => cell.replace(/^\d{1,3}$/, '$&,00')),
        ';',
      ),
    ],
    [
      'with German dates',
      joined(
        withCells((cell) => cell.replace(/^(\d{4})-(\d\d)-(\d\d)$/, '$3.$2.$1')),
        ';',
      ),
    ],
  ];
}

export const mergeGames = (staff: Visitor, duplicate, into) =>
  staff.follow(staff.post(`/games/${duplicate.id}/merge`, { into: `${into.title} (#${into.id})` }));
