// These scripts put no space between a name and the words or particles around it.
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const SPACED = String.raw`(?![${UNSPACED}])[\p{L}\p{M}\p{N}]`;
// After any of these, the sign is part of an address.
const SIGN = String.raw`(?<!${SPACED}|[_/@.])@`;

const UNSPACED_NAME = new RegExp(String.raw`${SIGN}(?=\d*[${UNSPACED}])([${UNSPACED}\p{M}\d_-]{1,30})`, 'uy');
const SPACED_NAME = new RegExp(
  `${SIGN}(${SPACED}(?:(?:${SPACED}|[_-]){0,28}${SPACED})?)(?!${SPACED}|[_@])`,
  'uy',
);

/** The names that an `@` at `position` may mean, longest first. */
export function mentionAt(text: string, position: number): string[] {
  if (text[position] !== '@') return [];
  UNSPACED_NAME.lastIndex = SPACED_NAME.lastIndex = position;
  const letters = [...(UNSPACED_NAME.exec(text)?.[1] ?? '')];
  if (letters.length === 0) return SPACED_NAME.exec(text)?.slice(1) ?? [];
  return letters.map((_, cut) => letters.slice(0, letters.length - cut).join(''));
}
