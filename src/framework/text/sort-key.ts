import { firstCharacters, fold } from './fold';

// Not the first word, as in "X-COM", nor the "I" of a sentence.
const ROMAN = /(?<= )(?=[ivx])(?!i [\p{L}\p{N}])x{0,3}(?:ix|iv|v?i{0,3})(?![\p{L}\p{M}\p{N}'])/gu;
const DIGITS: Record<string, number> = { i: 1, v: 5, x: 10 };

/**
 * Compared as plain text, these keys put titles in the order of a shelf: 2 before 10, and V before IX.
 * A key fits an indexed column of 255 characters. Keys are stored, so a change here takes a migration.
 */
export function sortKeyOf(title: string): string {
  const key = fold(title)
    .replace(ROMAN, (numeral) => numeral && String(valueOf(numeral)))
    .replace(/0*(\d+)/g, (_, digits: string) => String(digits.length).padStart(2, '0') + digits);
  return firstCharacters(key, 255).trim();
}

function valueOf(numeral: string): number {
  const values = [...numeral].map((letter) => DIGITS[letter] ?? 0);
  return values.reduce((sum, value, index) => sum + (value < (values[index + 1] ?? 0) ? -value : value), 0);
}
