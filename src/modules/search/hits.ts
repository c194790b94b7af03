import { EXCERPT_LENGTH } from '../../framework/markup';
import { type Criterion, variantsOf } from './query';
import { COMPOUND, partsOf, spellingsIn, WORD, wordOf } from './words';

export interface Span {
  start: number;
  end: number;
}

type Word = Span & { spelling: string };
type Hit = Span & { criterion: Criterion };

/** How much of an excerpt comes before its first hit. */
export const LEAD_IN = 60;

// Enough to find a good passage, in a long text that is full of them.
export const HITS_COMPARED = 50;

/** Where the text has what is sought, as far as an excerpt could be taken from it. */
export function hitsIn(text: string, sought: Criterion[]): Hit[] {
  const hits: Hit[] = [];
  const [parted, joined]: [Word[], Word[]] = [[], []];
  let horizon = Infinity;
  const read = (words: Word[], word: Word): void => {
    words.push(word);
    for (const hit of sought.flatMap((criterion) => hitsAtEndOf(words, criterion))) {
      if (hits.some((known) => isSame(known, hit))) continue;
      hits.push(hit);
      // No later passage could be chosen.
      if (hits.length > HITS_COMPARED || endsWithAll(hits, sought))
        horizon = Math.min(horizon, word.end + EXCERPT_LENGTH);
    }
  };
  for (const parts of candidatesIn(text, sought)) {
    for (const word of parts) if (word.start <= horizon) read(parted, word);
    const [start = 0, end = 0] = [parts[0]?.start, parts.at(-1)?.end];
    if (start > horizon) break;
    read(joined, { spelling: parts.map(({ spelling }) => spelling).join(''), start, end });
  }
  return hits.sort((a, b) => a.start - b.start);
}

/** The compounds that may be sought, each as its words. Where others lie between two, an empty word stands for those. */
function* candidatesIn(text: string, sought: Criterion[]): Generator<Word[]> {
  // In plain ASCII words folding changes only the case. Such a word is passed over unless it has the letters.
  const unplain = String.raw`['\x80-\uffff]|\w[-.]\w`;
  const signs = new RegExp([...sought.flatMap(({ words }) => words), unplain].join('|'), 'gi');
  for (let end = 0, sign = signs.exec(text); sign; sign = signs.exec(text)) {
    const from = text.lastIndexOf(' ', sign.index) + 1;
    if (/[a-z\d]/i.test(text.slice(end, from))) yield [{ spelling: '', start: end, end: from }];
    end = signs.lastIndex = text.indexOf(' ', sign.index) + 1 || text.length;
    for (const { 0: compound, index } of text.slice(from, end).matchAll(COMPOUND))
      yield wordsShownIn(compound, from + index);
  }
}

function wordsShownIn(compound: string, offset: number): Word[] {
  return [...compound.matchAll(WORD)].map(({ 0: shown, index }) => ({
    spelling: /^\w+$/.test(shown) ? shown.toLowerCase() : spellingsIn(shown).join(''),
    start: offset + index,
    end: offset + index + shown.length,
  }));
}

function hitsAtEndOf(read: Word[], criterion: Criterion): Hit[] {
  return variantsOf(criterion).flatMap((words) => {
    const from = read.length - words.length;
    const [first, last] = [read[from], read.at(-1)];
    const isThere = words.every((_, index) => fits(words, criterion, index, read[from + index]?.spelling));
    return first && last && isThere ? { start: first.start, end: last.end, criterion } : [];
  });
}

const isSame = (a: Hit, b: Hit): boolean =>
  a.start === b.start && a.end === b.end && a.criterion === b.criterion;

function endsWithAll(hits: Hit[], sought: Criterion[]): boolean {
  const from = (hits.at(-1)?.end ?? 0) - (EXCERPT_LENGTH - LEAD_IN);
  return sought.every((each) => hits.some(({ criterion, start }) => criterion === each && start >= from));
}

function fits(words: string[], { isPrefix }: Criterion, index: number, spelling = ''): boolean {
  const word = words[index] ?? '';
  const isOpen = isPrefix && index === words.length - 1;
  if (!spelling.includes("'")) return isOpen ? spelling.startsWith(word) : spelling === word;
  const test = (form: string): boolean => (isOpen ? form.startsWith(word) : form === word);
  return test(wordOf(spelling)) || (words.length === 1 && partsOf(spelling).some(test));
}
