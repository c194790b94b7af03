import { fold } from '../../framework';
import { firstCharacters } from '../../framework/text';

const LETTER = String.raw`[\p{L}\p{M}\p{N}]`;

// Spaces do not part the words of these scripts, so each character counts as one, and a run of them as a phrase.
const UNSPACED = String.raw`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]`;
const SPACED_RUN = `[${LETTER}--${UNSPACED}]+`;
const CHARACTER = `[${LETTER}&&${UNSPACED}]`;
const SPACED_WORD = `${SPACED_RUN}(?:['’]${SPACED_RUN})*`;

// Not between digits, as 1.5 is not 15.
const JOINT = String.raw`(?!(?<=\p{N}).\p{N})[.·\p{Pd}]`;
const JOINTS = new RegExp(JOINT, 'gv');

/** It serves for folded text, and for finding the same words where they are shown. */
export const WORD = new RegExp(`${CHARACTER}|${SPACED_WORD}`, 'gv');

/** A word, or several that are also written as one, such as `Spider-Man` and `F.E.A.R`. */
export const COMPOUND = new RegExp(`${CHARACTER}|${SPACED_WORD}(?:${JOINT}${SPACED_WORD})*`, 'gv');

// Hebrew and Arabic are mostly written without their vowel marks, the stroke that stretches a word, or a hamza on an alef.
const OPTIONAL_SIGNS = new RegExp(String.raw`[[\u0590-\u06ff\u08a0-\u08ff]&&\p{M}]|\u0640`, 'gv');
const ALEFS = /[\u0622\u0623\u0625\u0671]/g;

const plainly = (text: string): string => fold(text).replace(OPTIONAL_SIGNS, '').replace(ALEFS, '\u0627');

/** In order and folded, each with its apostrophes. */
export function spellingsIn(text: string): string[] {
  return plainly(text).match(WORD) ?? [];
}

/** The same, but each compound is whole, with the signs that join it. */
export function compoundsIn(text: string): string[] {
  return plainly(text).match(COMPOUND) ?? [];
}

// Folding has made every dash a hyphen. Most words have no sign, and need not meet the slower pattern.
const hasSign = (compound: string): boolean => /[-.·]/.test(compound);

export const spellingsOf = (compound: string): string[] | string =>
  hasSign(compound) ? compound.split(JOINTS) : compound;

export const asOneSpelling = (compound: string): string =>
  hasSign(compound) ? compound.replace(JOINTS, '') : compound;

export const wordOf = (spelling: string): string => spelling.replaceAll("'", '');

export const wordsIn = (text: string): string[] => spellingsIn(text).map(wordOf);

/** The words with each compound as one. */
export const joinedWordsIn = (text: string): string[] => compoundsIn(text).map(asOneSpelling).map(wordOf);

/** What else finds a word: `assassin` finds `assassin's`, and `amour` finds `l'amour`. */
export function partsOf(spelling: string): string[] {
  return spelling.includes("'") ? spelling.split("'").filter((part) => part.length > 2) : [];
}

/** The form of `SearchEntry.titleWords`. */
export const titleWordsOf = (words: string[]): string => firstCharacters(` ${words.join(' ')} `, 500);
