import { fold } from '../../framework';
import type { Field } from './tokens';
import { joinedWordsIn, wordsIn } from './words';

/** One part of what was typed: a word, or words that follow each other. */
export interface Criterion {
  field: Field | 'author';
  /** Folded, and with its signs, which count in a member's name. */
  text: string;
  words: string[];
  /** The same with `spider-man` as one word. Either finds an item. */
  joinedWords: string[];
  isPrefix: boolean;
  isExcluded: boolean;
}

// A quotation that is never closed runs to the end.
const PART =
  /(?<minus>-)?(?:(?<field>title|tag|author): ?)?(?:"(?<quoted>[^"]*)"?(?<star>\*)?|(?<bare>[^ "]+))/g;

// One letter starts so many words that it would only be slow.
const SHORTEST_PREFIX = 2;
// Dozens of them would keep the database busy for seconds.
const MOST_PREFIXES = 3;

/** Any text is a query. What is no operator is read as words, and what has no words is passed over. */
export function parseQuery(typed: string): Criterion[] {
  let prefixes = 0;
  const criteria = [...fold(typed).matchAll(PART)].map(({ groups = {} }): Criterion => {
    const { minus, field = 'text', quoted, star = '', bare = '' } = groups;
    const text = quoted === undefined ? bare : quoted.trim() + star;
    const words = wordsIn(text);
    return {
      field: field as Criterion['field'],
      text: text.replace(/\*+$/, ''),
      words,
      joinedWords: joinedWordsIn(text),
      isPrefix: text.endsWith('*') && canBePrefix(words) && ++prefixes <= MOST_PREFIXES,
      isExcluded: Boolean(minus),
    };
  });
  const distinct = new Map(criteria.map((criterion) => [JSON.stringify(criterion), criterion]));
  return [...distinct.values()].filter(({ words }) => words.length > 0);
}

/** All the words as one phrase, whatever looks like an operator. */
export function literally(typed: string): Criterion[] {
  const words = wordsIn(typed);
  if (words.length === 0) return [];
  const joinedWords = joinedWordsIn(typed);
  return [{ field: 'text', text: fold(typed), words, joinedWords, isPrefix: false, isExcluded: false }];
}

export function inTitle(criteria: Criterion[]): Criterion[] {
  return criteria.map((each) =>
    each.field === 'text' && !each.isExcluded ? { ...each, field: 'title' } : each,
  );
}

/** For a query that is still being typed: its last word may go on. */
export function unfinished(criteria: Criterion[]): Criterion[] {
  return criteria.map((each) =>
    each === criteria.at(-1) ? { ...each, isPrefix: canBePrefix(each.words) } : each,
  );
}

/** The criteria whose words an item shows, and which so rank it and are highlighted in it. */
export function soughtIn(criteria: Criterion[]): Criterion[] {
  return criteria.filter(({ field, isExcluded }) => !isExcluded && (field === 'text' || field === 'title'));
}

/** The one or two ways to write what is sought. */
export const variantsOf = ({ words, joinedWords }: Pick<Criterion, 'words' | 'joinedWords'>): string[][] =>
  joinedWords.length < words.length ? [words, joinedWords] : [words];

const canBePrefix = (words: string[]): boolean => words.join('').length >= SHORTEST_PREFIX;
