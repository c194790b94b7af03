const LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', đ: 'd', ł: 'l', ı: 'i', ς: 'σ' };
// Most text needs none of the slow steps.
const PLAIN_ASCII = /^[ -_a-~]*$/;
// Normalising sorts a run of marks, in time by the square of its length. No language needs more than 30 (UAX #15).
const LONG_RUN_OF_MARKS = /([\p{M}\uff9e\uff9f]{30})[\p{M}\uff9e\uff9f]+/gu;

/**
 * The form in which two spellings are compared: without case, accents, trade marks, typographic quotes
 * and extra spaces. Marks that make another letter, as in Japanese or Hindi, stay.
 */
export function fold(text: string): string {
  if (PLAIN_ASCII.test(text)) return text.toLowerCase().replace(/ {2,}/g, ' ').trim();
  return text
    .replace(/[™®©\u00ad\u200b\ufeff]|\ufe0f/gu, '')
    .replace(/[‘’`´]/g, "'")
    .replace(LONG_RUN_OF_MARKS, '$1')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/(?<=[\p{sc=Latin}\p{sc=Greek}])\p{M}+/gu, '')
    .normalize('NFC')
    .replace(/[ßæœøđłıς]/g, (letter) => LETTERS[letter] ?? letter)
    .replace(/[“”„]/g, '"')
    .replace(/\p{Pd}/gu, '-')
    .replace(/\s+/g, ' ')
    .trim();
}

/** `fold` for an indexed column of 255 characters. Folding can lengthen a text, as `…` becomes three dots. */
export function foldedKey(text: string): string {
  return firstCharacters(fold(text), 255).trim();
}

export function wordsOf(text: string): string[] {
  return (
    fold(text)
      .replaceAll("'", '')
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  );
}

/** Counts as people and MySQL do: an emoji is one character, though it is two in a JavaScript string. */
export function characterCount(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
}

export function firstCharacters(text: string, count: number): string {
  return text.length <= count ? text : [...text.slice(0, count * 2)].slice(0, count).join('');
}
