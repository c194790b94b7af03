import { type Phrase, phrase } from '../i18n/phrase';
import { firstCharacters } from '../text/fold';
import type { Columns, SourceRow } from './columns';
import { CODE_FENCE, decode, encodingOf } from './decode';
import { delimitedRows, findLayout } from './delimited-rows';
import { jsonRows, looksLikeJson } from './json-rows';
import { Row, type Spelling } from './row';
import { SpellingSurvey } from './spelling-survey';
import { UnreadableFile } from './unreadable-file';

export interface ReadingOptions extends Spelling {
  encoding?: string;
}

export interface Table<Key extends string> {
  rowCount: number;
  /** How the file was understood, where whoever imports it might expect otherwise. */
  notes: Phrase[];
  /** The headings that no column has matched. */
  unusedHeadings: string[];
  batches(size: number): AsyncGenerator<Row<Key>[]>;
}

const HEAD_LENGTH = 64 * 1024;
const HEADINGS = { kept: 500, named: 30 };

/**
 * Opens a CSV, TSV or JSON file as people save it. A first pass over the whole file settles how each
 * column is spelled, so a file that cannot be read is refused before any row is given out.
 */
export async function openTable<Key extends string>(
  file: string,
  columns: Columns<Key>,
  options: ReadingOptions = {},
): Promise<Table<Key>> {
  const encoding = await encodingOf(file, options.encoding);
  const sourceRows = await sourceOf(() => decode(file, encoding.name), columns);
  const { rowCount, unusedHeadings, spellings } = await survey(sourceRows(), columns, options);
  const named = unusedHeadings.slice(0, HEADINGS.named).map((heading) => firstCharacters(heading, 60));
  const notes = [
    encoding.isGuess &&
      phrase(
        'The file is not UTF-8, and was read as {name}. If letters look wrong, set the encoding: --encoding NAME.',
        { name: encoding.name },
      ),
    named.length > 0 && phrase('Columns that were not used: {headings}.', { headings: named.join(', ') }),
  ];
  return {
    rowCount,
    unusedHeadings,
    notes: notes.filter((note) => note !== false),
    async *batches(size) {
      const batch: Row<Key>[] = [];
      for await (const row of sourceRows()) {
        if (batch.push(new Row(withoutSum(row, columns), spellings)) === size) yield batch.splice(0);
      }
      if (batch.length > 0) yield batch;
    },
  };
}

async function sourceOf(
  text: () => AsyncGenerator<string>,
  columns: Columns,
): Promise<() => AsyncGenerator<SourceRow>> {
  let head = '';
  for await (const piece of text()) {
    head += piece;
    if (head.length >= HEAD_LENGTH) break;
  }
  const bare = head.replace(CODE_FENCE, '');
  if (bare.trim() === '') throw new UnreadableFile(phrase('The file is empty.'));
  if (looksLikeJson(bare)) return () => jsonRows(text(), bare, columns);
  const layout = await findLayout(head, columns);
  if (!layout) throw missingColumn(columns);
  return () => delimitedRows(text(), layout);
}

async function survey(
  rows: AsyncIterable<SourceRow>,
  columns: Columns,
  given: Spelling,
): Promise<{ rowCount: number; unusedHeadings: string[]; spellings: Map<string, Spelling> }> {
  const surveys = Object.entries(columns).flatMap(([key, { kind }]) =>
    kind ? { key, survey: new SpellingSurvey(kind) } : [],
  );
  const [required = ''] = Object.keys(columns);
  const unused = new Set<string>();
  let [rowCount, hasRequired] = [0, false];
  for await (const source of rows) {
    rowCount++;
    hasRequired ||= required in source.headings;
    for (const heading of source.unusedHeadings) if (unused.size < HEADINGS.kept) unused.add(heading.trim());
    const row = new Row(source, new Map());
    if (!row.fault) for (const { key, survey } of surveys) survey.note(row.text(key), row.where);
  }
  if (rowCount > 0 && !hasRequired) throw missingColumn(columns);
  return {
    rowCount,
    unusedHeadings: [...unused],
    spellings: new Map(surveys.map(({ key, survey }) => [key, survey.conclude(given)])),
  };
}

function missingColumn(columns: Columns): UnreadableFile {
  const names = Object.values(columns)[0]?.names.slice(0, 3).join(', ') ?? '';
  return new UnreadableFile(
    phrase(
      'No column has one of these headings: {names}. The file must be CSV, TSV or JSON, with headings above its rows.',
      { names },
    ),
  );
}

/** A spreadsheet's last line often adds up its amounts, and has nothing else. */
function withoutSum(row: SourceRow, columns: Columns): SourceRow {
  const [[first] = [''], ...others] = Object.entries(columns);
  if (!/^\s*((grand )?total[es]?|sum|summe|gesamt):?\s*$/i.test(String(row.cells[first]))) return row;
  const filled = others.filter(([key]) => String(row.cells[key] ?? '').trim());
  const isSum = filled.length > 0 && filled.every(([, { kind }]) => kind === 'money');
  return isSum ? { ...row, fault: phrase('The row is a sum of the others.') } : row;
}
