import { createHash } from 'node:crypto';
import { asOneSpelling, compoundsIn, partsOf, spellingsOf, wordOf, wordsIn } from './words';

/** Raise it when an item's tokens change. `Reindexing` then renews the entries of a site that was upgraded. */
export const EDITION = 2;

// A mark also takes each token past FULLTEXT's least length of three, and off its list of stopwords.
const MARKS = { text: 'w0', title: 't0', tag: 'g0' };

// No search has this token, so no phrase reaches from one text into the next.
const GAP = ' x00 ';

// FULLTEXT drops a token of more than 84 characters.
const LONGEST_STEM = 72;
const LONGEST_DOCUMENT = 4_000_000;

// So many words on each side of a compound are repeated with its joined form, for the phrases that have that.
const CONTEXT = 4;

export type Field = keyof typeof MARKS;

/** Tokens that follow each other. If `isPrefix`, the last may go on. */
export interface Sequence {
  tokens: string[];
  isPrefix: boolean;
}

/** An item has to have any one of them. */
export type Alternatives = Sequence[];

export interface Texts {
  title: string;
  tags: string[];
  others: string[];
}

/** All the tokens of an item, with a space before and after each. */
export function documentOf({ title, tags, others }: Texts): string {
  const runs = [
    ...runsOf('title', title),
    ...tags.map((tag) => tokenOf('tag', wordsIn(tag).join(''))),
    ...[title, ...tags, ...others].flatMap((text) => runsOf('text', text)),
  ];
  return ` ${runs.filter(Boolean).join(GAP).slice(0, LONGEST_DOCUMENT)} `;
}

/** A tag is one token, so it is found whole, however its words are parted. */
export function sequenceOf(
  field: Field,
  { words, isPrefix }: { words: string[]; isPrefix: boolean },
): Sequence {
  const tokens = (field === 'tag' ? [words.join('')] : words).map((word) => tokenOf(field, word));
  return {
    isPrefix,
    tokens: isPrefix ? tokens.with(-1, tokens.at(-1)?.slice(0, LONGEST_STEM) ?? '') : tokens,
  };
}

function runsOf(field: Field, text: string): string[] {
  const compounds = compoundsIn(text);
  const runs = [compounds.flatMap(spellingsOf), ...joinedPassagesOf(compounds)];
  const parts = [
    ...new Set(runs.flatMap((run) => run.filter((each) => each.includes("'")).flatMap(partsOf))),
  ];
  return [
    ...runs.map((run) => run.map((spelling) => tokenOf(field, wordOf(spelling))).join(' ')),
    ...parts.map((part) => tokenOf(field, part)),
  ];
}

/** The passages that have a compound, in which it is written as one word. */
function joinedPassagesOf(compounds: string[]): string[][] {
  const joined = compounds.map(asOneSpelling);
  const passages: { start: number; end: number }[] = [];
  joined.forEach((spelling, index) => {
    if (spelling === compounds[index]) return;
    const [start, end, last] = [Math.max(0, index - CONTEXT), index + CONTEXT + 1, passages.at(-1)];
    if (last && start <= last.end) last.end = end;
    else passages.push({ start, end });
  });
  return passages.map(({ start, end }) => joined.slice(start, end));
}

/** Small ASCII letters and digits, on which the engines agree. The start of a word gives the start of its token. */
function tokenOf(field: Field, word: string): string {
  const escaped = word.replace(
    /[^a-y0-9]/g,
    (unit) => `z${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const token = MARKS[field] + escaped;
  if (token.length <= LONGEST_STEM) return token;
  return token.slice(0, LONGEST_STEM) + createHash('sha256').update(token).digest('hex').slice(0, 10);
}
