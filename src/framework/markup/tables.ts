import type MarkdownIt from 'markdown-it';
import { ruleNamed } from './rule-named';

const BAR = /(?<!\\)\|/g;
// A spoiler, a labelled link and code come first, so that the bars inside them are passed over.
const WHOLE_OR_BAR = /\|\|[^|]+\|\||\[\[[^[\]]*\]\]|`[^`]*`|(?<!\\)\|/g;

export function tables(markdown: MarkdownIt.MarkdownIt): void {
  const table = ruleNamed(markdown.block.ruler, 'table');
  markdown.block.ruler.at(
    'table',
    (state, line, end, silent) => {
      const start = state.tokens.length;
      if (!table(state, line, end, silent)) return false;
      let [row, cells] = ['', [] as MarkdownIt.Token[]];
      for (const token of state.tokens.slice(start)) {
        const [at = 0] = token.map ?? [];
        if (token.type === 'tr_open') [row, cells] = [state.getLines(at, at + 1, state.blkIndent, false), []];
        if (token.type === 'inline') cells.push(token);
        if (token.type === 'tr_close') fitRow(row.trim(), cells);
        alignByClass(token);
      }
      return true;
    },
    { alt: ['paragraph', 'reference'] },
  );
}

/** A row with more bars than the table has columns would lose its end. */
function fitRow(row: string, cells: MarkdownIt.Token[]): void {
  if (split(row, BAR).length <= cells.length) return;
  const texts = split(row, WHOLE_OR_BAR);
  texts.push(
    texts
      .splice(cells.length - 1)
      .filter((text) => text.trim())
      .join('|'),
  );
  for (const [index, cell] of cells.entries())
    cell.content = (texts[index] ?? '').replaceAll('\\|', '|').trim();
}

function split(row: string, bars: RegExp): string[] {
  const texts = row.replace(bars, (found) => (found === '|' ? '\n' : found)).split('\n');
  return texts.slice(texts[0] ? 0 : 1, texts.at(-1) ? undefined : -1);
}

// The Content-Security-Policy allows no style attribute.
function alignByClass(token: MarkdownIt.Token): void {
  const side = /^text-align:(\w+)$/.exec(String(token.attrGet('style')))?.[1];
  if (side) token.attrs = [['class', `align-${side}`]];
}
