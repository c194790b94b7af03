import { firstCharacters, fold } from '../../framework';

const LETTER = String.raw`[\p{L}\p{M}\p{N}]`;

// Spaces do not part the words of these scripts, so each character counts as one, and a run of them as a phrase.
const UNSPACED = String.raw`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]`;
const SPACED_RUN = `[${LETTER}--${UNSPACED}]+`;

/** It serves for folded text, and for finding the same words where they are shown. */
export const WORD = new RegExp(`[${LETTER}&&${UNSPACED}]|${SPACED_RUN}(?:['’]${SPACED_RUN})*`, 'gv');

/** In order and folded, each with its apostrophes. */
export function spellingsIn(text: string): string[] {
  return fold(text).match(WORD) ?? [];
}

export const wordOf = (spelling: string): string => spelling.replaceAll("'", '');

export const wordsIn = (text: string): string[] => spellingsIn(text).map(wordOf);

/** What else finds a word: `assassin` finds `assassin's`, and `amour` finds `l'amour`. */
export function partsOf(spelling: string): string[] {
  return spelling.includes("'") ? spelling.split("'").filter((part) => part.length > 2) : [];
}

/** The form of `SearchEntry.titleWords`. */
export const titleWordsOf = (words: string[]): string => firstCharacters(` ${words.join(' ')} `, 500);
