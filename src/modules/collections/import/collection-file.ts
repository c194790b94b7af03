import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Phrase, phrase } from '../../../framework';
import { openTable, UnreadableFile } from '../../../framework/tabular';
import { titleFault } from '../../games';
import type { ImportReport } from '../../imports';
import { type Cells, COLUMNS } from './collection-columns';
import type { CollectionRow } from './collection-row';
import { formatOf } from './formats';
import type { CollectionReading } from './formats/cell-reader';
import { RepeatedCopies } from './repeated-copies';
import { gamesInSteamXml } from './steam-xml';
import { isYes } from './vocabulary';

export const MAX_ROWS = 50_000;
// Small enough that the site's own writes never wait long for a batch.
const ROWS_IN_A_BATCH = 250;

const HIDDEN_GAMES = phrase(
  'The file marks some games as hidden. They are imported like the others, and shown to whoever may see the collection.',
);

/** A row, or the reason why it cannot be a game. */
export type Line = { cells: Cells } & (
  { row: CollectionRow; fault?: never } | { row?: never; fault: Phrase }
);

/** The rows of a file in any format, in batches. It tells the report how many there are and how they were read. */
export async function* readCollectionFile(
  file: string,
  options: CollectionReading,
  report: Pick<ImportReport, 'total' | 'notes'>,
): AsyncGenerator<Line[]> {
  const steamGames = await gamesInSteamXml(file, options.encoding);
  if (!steamGames) {
    yield* readTable(file, options, report);
    return;
  }
  const folder = await mkdtemp(join(tmpdir(), 'guildhall-steam-'));
  try {
    await writeFile(join(folder, 'games.json'), JSON.stringify(steamGames));
    yield* readTable(join(folder, 'games.json'), { decimalMark: '.' }, report);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function* readTable(
  file: string,
  options: CollectionReading,
  report: Pick<ImportReport, 'total' | 'notes'>,
): AsyncGenerator<Line[]> {
  const table = await openTable(file, COLUMNS, options);
  if (table.rowCount > MAX_ROWS)
    throw new UnreadableFile(
      phrase('The file has more than {max} rows. Split it, and import each part.', { max: MAX_ROWS }),
    );
  report.total = table.rowCount;
  report.notes.push(...table.notes);
  const note = (text: Phrase): void => {
    if (!report.notes.includes(text)) report.notes.push(text);
  };
  const repeats = new RepeatedCopies();
  for await (const batch of table.batches(ROWS_IN_A_BATCH)) {
    yield batch.map((cells): Line => {
      const fault = cells.fault ?? titleFault(cells.verbatim('title'));
      if (fault) return { cells, fault };
      const Format = formatOf(cells);
      note(Format.label);
      if (isYes(cells.text('hidden'))) note(HIDDEN_GAMES);
      const row = repeats.counted(new Format(cells, options).read());
      return isSum(row) ? { cells, fault: phrase('The row is a sum of the others.') } : { cells, row };
    });
  }
}

/** A spreadsheet's last line often adds up its hours, and has nothing else. */
function isSum({ title, minutes, status, releaseDate, addedAt, copies }: CollectionRow): boolean {
  const isGame = Boolean(status ?? releaseDate ?? addedAt ?? copies[0]);
  return /^((grand )?total[es]?|sum|summe|gesamt):?$/i.test(title) && minutes !== null && !isGame;
}
