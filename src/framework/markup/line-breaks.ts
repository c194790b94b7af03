import type MarkdownIt from 'markdown-it';
import { BLOCK_TAGS } from './safe-html';

export interface Wrapping {
  /** The text's lines were wrapped to a width, as in a help file or an import, so their ends are no breaks. */
  isWrapped?: boolean;
  /** What the text rendered to before this edit. Lines that ran together there go on doing so. */
  formerHtml?: string;
}

const UNDECIDED = '<br class="soft" />';
const BREAKING_TAG = `</?(?:br|${[...BLOCK_TAGS].join('|')})\\b[^<>]*>`;
const ENDS_IN_BREAK = new RegExp(`${BREAKING_TAG}$`);
const STARTS_WITH_BREAK = new RegExp(`^${BREAKING_TAG}`);

/** Marks each single line end, for `withLineBreaks` to decide on. */
export function lineEnds(markdown: MarkdownIt.MarkdownIt): void {
  markdown.renderer.rules.softbreak = () => `${UNDECIDED}\n`;
}

/** One Enter is a line break, as in any forum, unless the text was written to run on. */
export function withLineBreaks(html: string, { isWrapped, formerHtml = '' }: Wrapping): string {
  if (isWrapped || !html.includes(UNDECIDED)) return html.replaceAll(UNDECIDED, '');
  const runOn = new Set(formerHtml.split('\n').flatMap((line, index, all) => marksOf(line, all[index + 1])));
  const lines = html.split('\n').map((line, index, all) => {
    const bare = line.replaceAll(UNDECIDED, '');
    const marks = bare === line ? [] : marksOf(bare, all[index + 1]);
    return marks.length > 0 && !marks.some((mark) => runOn.has(mark)) ? `${bare}<br />` : bare;
  });
  return lines.join('\n');
}

/** A line end is known by the words before it and by those after it, so that it is still known if one side is edited. */
function marksOf(line: string, next?: string): string[] {
  if (!next || ENDS_IN_BREAK.test(line) || (next !== UNDECIDED && STARTS_WITH_BREAK.test(next))) return [];
  return [`${wordsIn(line)}\n`, `\n${wordsIn(next)}`];
}

const wordsIn = (line: string): string => line.replace(/<[^<>]*>/g, '');
