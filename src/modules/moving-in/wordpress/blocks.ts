import { type Phrase, phrase } from '../../../framework';
import { escapeMarkup } from '../../../framework/text';
import { MAX_SOURCE_LENGTH } from '../reading/entries';
import type { Stage } from '../reading/stage';
import { itemId } from './item';

// Every other block keeps its HTML between two comments, and needs nothing done.
const BLOCK_WITHOUT_HTML = /<!-- wp:([\w/-]{1,80}) (\{[^<>]{0,5000}\} )?\/-->/g;
const NEEDLESS = ['footnotes', 'more', 'nextpage', 'spacer'];
// A pattern may hold itself.
const MAX_PATTERNS = 50;

interface Footnote {
  id?: string;
  content: string;
}

/** Fills in the blocks that WordPress made as it showed a text, as far as the export allows. */
export function withBlocksResolved(text: string, stage: Stage, problems: Phrase[]): string {
  let [patterns, room] = [0, MAX_SOURCE_LENGTH];
  const resolve = (html: string): string =>
    html.replace(BLOCK_WITHOUT_HTML, (_, name: string, settings: string | undefined) => {
      const reference = name === 'block' && itemId(/"ref":(\d+)/.exec(settings ?? '')?.[1] ?? '');
      const [pattern] =
        reference && patterns++ < MAX_PATTERNS ? stage.aside<string>('pattern', reference) : [];
      room -= pattern?.length ?? 0;
      if (pattern !== undefined && room >= 0) return resolve(pattern);
      const address = /"url":"(https?:[^"\s]+)"/.exec(settings ?? '')?.[1];
      if (address) return `<p>${address.replaceAll('\\/', '/').replaceAll('\\u0026', '&amp;')}</p>`;
      if (!NEEDLESS.includes(name))
        problems.push(phrase('The block “{name}” has no text in the export, and is left out.', { name }));
      return '';
    });
  return resolve(text);
}

/** WordPress keeps a text's footnotes beside it, as JSON. */
export function footnotesOf(json: string): string {
  if (!json.startsWith('[{')) return '';
  try {
    const notes = JSON.parse(json) as Footnote[];
    return `<hr><ol>${notes.map(itemOf).join('')}</ol>`;
  } catch {
    return '';
  }
}

/** Its number in the text has the same id, with `-link` after it. */
function itemOf({ id, content }: Footnote): string {
  const name = escapeMarkup(id ?? '');
  return name
    ? `<li id="${name}">${content} <a href="#${name}-link">↩\ufe0e</a></li>`
    : `<li>${content}</li>`;
}
