import unhomoglyph from 'unhomoglyph';
import { characterCount, firstCharacters } from '../../../framework/text';
import { isOfOneScript } from './scripts';

export const MAX_NAME_LENGTH = 30;

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
// Unicode would take these apart, though Thai, Lao and Armenian are typed with them.
const STYLED = /[^\u0e33\u0eb3\u0edc\u0edd\u0587]/gu;

/** Keyboards differ in how they compose an accent, and East Asian ones in how wide they make a letter. */
export const composed = (name: string): string =>
  name.replace(/[\uff00-\uffef]/g, (wide) => wide.normalize('NFKC')).normalize();

const unstyled = (name: string): string =>
  name.replace(STYLED, (letter) => letter.normalize('NFKC')).normalize();

export const isUnstyled = (name: string): boolean => unstyled(name) === name;

export function isWellFormed(name: string): boolean {
  return (
    characterCount(name) >= 2 &&
    /^[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}_-]*$/u.test(name) &&
    !/[_-](?:\p{M}|$)|\p{M}{5}/u.test(name) &&
    !name.match(INVISIBLE)
  );
}

/** A name in any case. Turkish and Greek have two small letters for one capital. */
export function nameKey(name: string): string {
  return composed(name.trim()).replace(/[İı]/g, 'i').toLowerCase().replaceAll('ς', 'σ').normalize();
}

/** What names that look alike share: the skeleton of Unicode's UTS #39, in any case. */
export function skeletonOf(name: string): string {
  const prototypes = (text: string): string => unhomoglyph(text.normalize('NFD')).normalize('NFD');
  // First as it is written, since `I` looks like `l` and Cyrillic `В` like `B` only as capitals.
  const skeleton = prototypes(prototypes(unstyled(name).replace(INVISIBLE, '')).toLowerCase()).toLowerCase();
  return firstCharacters(skeleton, 255);
}

/** A text with each letter that imitates a Latin one replaced by that. */
export const unmasked = (text: string): string =>
  text.replace(INVISIBLE, '').replace(/[^ -~]/gu, (letter) => unhomoglyph(letter));

/** As much of a text, such as a name on another site, as makes a name here. */
export function usernameFrom(text: string): string | undefined {
  const joined = unstyled(firstCharacters(text, 200))
    .replace(INVISIBLE, '')
    .replace(/[^\p{L}\p{M}\p{Nd}_-]+/gu, '-')
    .replace(/^[\p{M}_-]+/u, '');
  for (let length = MAX_NAME_LENGTH; length > 1; length--) {
    const name = firstCharacters(joined, length);
    if (isWellFormed(name) && isOfOneScript(name)) return name;
  }
  return undefined;
}
