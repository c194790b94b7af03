import { decodeHTMLStrict } from 'entities';

// Exports have bare ampersands, HTML's entities and `<3`, which no XML parser takes. So it is shown a stand-in for
// each. These are control characters, which `piecesOf` has taken out, and one for one, so columns stay right.
const AMPERSAND = '\u0091';
const BRACKET = '\u0092';
const STRAY_BRACKET = /<(?![\p{L}_/!?])/gu;
// Java writes an emoji as two references, one for each of its halves.
const SURROGATE_PAIR = /&#(5[56]\d{3}|xd[89ab][\da-f]{2});&#(5[67]\d{3}|xd[c-f][\da-f]{2});/gi;

export async function* masked(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let held = '';
  for await (const piece of pieces) {
    const text = held + piece;
    // Whether it starts a tag shows in the next piece.
    held = text.endsWith('<') ? '<' : '';
    yield text
      .slice(0, text.length - held.length)
      .replaceAll('&', AMPERSAND)
      .replace(STRAY_BRACKET, BRACKET);
  }
  yield held;
}

/** As the file has it, which is how a CDATA section is meant. */
export const unmasked = (text: string): string => text.replaceAll(AMPERSAND, '&').replaceAll(BRACKET, '<');

/** With its entities read. An ampersand that starts none stays. */
export function decoded(text: string): string {
  const written = unmasked(text);
  if (!written.includes('&')) return written;
  const paired = written.replace(SURROGATE_PAIR, (_, high: string, low: string) =>
    String.fromCharCode(Number(`0${high}`), Number(`0${low}`)).toWellFormed(),
  );
  return decodeHTMLStrict(paired).replace(/[^\P{Cc}\t\n\r]/gu, '');
}

export function hasUnknownEntity(text: string): boolean {
  return (unmasked(text).match(/&[a-z][\w.-]*;/gi) ?? []).some((name) => decodeHTMLStrict(name) === name);
}
