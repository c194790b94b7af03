import { JSONParser } from '@streamparser/json';
import { phrase } from '../../../framework';
import { messageOf } from '../../../framework/config';
import { MEGABYTE } from '../../../framework/storage';
import { UnreadableFile } from '../../../framework/tabular';
import type { Reading } from '../reading/source';
import { MAX_ITEM_MEGABYTES, piecesOf, refuseLongItem } from '../reading/text-file';

export type Row = Record<string, unknown>;

/** The tables that are read, each with the column that its rows are looked up by. */
const KEYS = new Map([
  ['posts', 'id'],
  ['posts_authors', 'post_id'],
  ['posts_meta', 'post_id'],
  ['posts_tags', 'post_id'],
  ['settings', 'key'],
  ['tags', 'id'],
  ['users', 'id'],
]);
const MAX_NESTING = 200;

export const isRow = (value: unknown): value is Row => typeof value === 'object' && value !== null;

export const textIn = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value).toWellFormed() : '';

export const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** Streams the tables of a Ghost export to the stage's shelves. Each row gets the `line` that it ends on. */
export async function readTables(reading: Reading): Promise<void> {
  const { stage, notes } = reading;
  // Ghost's own exports are wrapped in `db`, and those of its migration tools are not.
  const paths = ['$.db.*', '$'].flatMap((root) => [`${root}.data.*.*`, `${root}.meta`]);
  const parser = new JSONParser({ paths, keepStack: false, separator: '' });
  const seen = { isGhost: false, line: 1, characters: 0, members: 0 };
  parser.onValue = ({ value, key, stack }) => {
    seen.characters = 0;
    const table = String(stack.at(-1)?.key);
    if (!isRow(value)) return;
    const [row, column] = [value as Row, KEYS.get(table)];
    if (key === 'meta') seen.isGhost ||= 'exported_on' in row || 'version' in row;
    else if (column) stage.setAside(table, textIn(row[column]), { ...flat(row), line: seen.line });
    seen.isGhost ||= table === 'posts';
    if (table === 'members' || table === 'subscribers') seen.members++;
  };

  const write = (text?: string): void => {
    try {
      if (text !== undefined) parser.write(text);
      else if (!parser.isEnded) parser.end();
    } catch (error) {
      if (!/^(Unexpected|Parser ended|Tokenizer ended)/.test(messageOf(error))) throw error;
      throw brokenAt(seen, text === undefined ? undefined : messageOf(error));
    }
  };
  for await (const piece of piecesOf(reading)) {
    for (const text of piece.split(/(?<=\n)/)) {
      write(text);
      if (text.endsWith('\n')) seen.line++;
    }
    seen.characters += piece.length;
    if (seen.characters > MAX_ITEM_MEGABYTES * MEGABYTE) refuseLongItem(seen.line);
  }
  write();
  if (!seen.isGhost) throw brokenAt({ ...seen, line: 1 });
  if (seen.members > 0)
    notes.push(
      phrase('Ghost’s members are not imported. Export them as CSV, and add them to the newsletter.'),
    );
}

/** A document may be an object and not a string. One that is nested beyond reason is left out. */
function flat(row: Row): Row {
  return isShallow(row, MAX_NESTING)
    ? row
    : Object.fromEntries(Object.entries(row).filter(([, value]) => !isRow(value)));
}

function isShallow(value: unknown, levels: number): boolean {
  return !isRow(value) || (levels > 0 && Object.values(value).every((each) => isShallow(each, levels - 1)));
}

function brokenAt(
  { isGhost, line: number }: { isGhost: boolean; line: number },
  cause?: string,
): UnreadableFile {
  const line = String(number);
  if (!isGhost && number === 1)
    return new UnreadableFile(
      phrase('Line {line}: this is not a Ghost export, which is JSON with “meta” and “data”.', { line }),
    );
  return new UnreadableFile(
    cause
      ? phrase('Line {line}: the JSON is broken: {cause}', {
          line,
          cause: cause.replace(/ (at chunk|in state) .*/s, ''),
        })
      : phrase('Line {line}: the file ends too early. Export it again.', { line }),
  );
}
