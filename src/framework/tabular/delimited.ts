import { type Phrase, phrase } from '../i18n/phrase';
import { UnreadableFile } from './unreadable-file';

export interface Line {
  number: number;
  cells: string[];
  fault?: Phrase;
}

const MAX_ROW_LENGTH = 1_000_000;
const MAX_LINES_IN_A_ROW = 2000;

/**
 * Splits text into rows of cells. CSV libraries answer an unclosed quote by stopping, or by swallowing
 * the rows after it. Here it costs its own row only, and reading goes on from the next line.
 */
export async function* delimitedLines(
  text: AsyncIterable<string> | string[],
  separator: string,
): AsyncGenerator<Line> {
  let buffer = '';
  let number = 1;

  function* take(isLast: boolean): Generator<Line> {
    let start = 0;
    while (start < buffer.length) {
      const row = readRow(buffer, start, separator);
      const end = typeof row === 'string' ? buffer.indexOf('\n', start) + 1 : row.end;
      const needsMore = row === 'incomplete' || end === 0;
      if (needsMore && !isLast && buffer.length - start <= MAX_ROW_LENGTH) break;
      if (end === 0 || end - start > MAX_ROW_LENGTH) {
        throw new UnreadableFile(
          phrase('Line {line} is longer than {max} characters.', {
            line: String(number),
            max: MAX_ROW_LENGTH,
          }),
        );
      }
      yield typeof row === 'string'
        ? { number, cells: [], fault: phrase('A quotation mark opens a cell and is never closed.') }
        : { number, cells: row.cells };
      number += buffer.slice(start, end).split('\n').length - 1;
      start = end;
    }
    buffer = buffer.slice(start);
  }

  for await (const piece of text) {
    buffer += piece;
    yield* take(false);
  }
  if (!buffer.endsWith('\n') && buffer) buffer += '\n';
  yield* take(true);
}

function readRow(
  text: string,
  start: number,
  separator: string,
): { cells: string[]; end: number } | 'incomplete' | 'broken' {
  const cells: string[] = [];
  const endOfPlain = (from: number): number => {
    let end = from;
    while (end < text.length && text[end] !== separator && text[end] !== '\n') end++;
    return end;
  };
  for (let position = start; ; position++) {
    let end = endOfPlain(position);
    let cell = text.slice(position, end);
    if (cell.trimStart().startsWith('"')) {
      const open = text.indexOf('"', position);
      const close = closingQuote(text, open);
      if (close < 0) return 'incomplete';
      const quoted = text.slice(open + 1, close);
      end = endOfPlain(close + 1);
      if (quoted.split('\n', MAX_LINES_IN_A_ROW + 1).length > MAX_LINES_IN_A_ROW) return 'broken';
      if (text.slice(close + 1, end).trim() === '') cell = quoted.replaceAll('""', '"');
      else if (quoted.includes('\n') || quoted.includes(separator)) return 'broken';
      // As in `"Weird" Al`, where the quotes are part of the text.
      else cell = text.slice(position, end);
    }
    if (end >= text.length) return 'incomplete';
    cells.push(cell);
    if (text[end] === '\n') return { cells, end: end + 1 };
    position = end;
  }
}

function closingQuote(text: string, open: number): number {
  let position = text.indexOf('"', open + 1);
  while (position >= 0 && text[position + 1] === '"') position = text.indexOf('"', position + 2);
  return position;
}
