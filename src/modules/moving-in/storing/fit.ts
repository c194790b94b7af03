import { type Phrase, phrase } from '../../../framework';
import { characterCount, firstCharacters } from '../../../framework/text';

/** Shortens what is too long for its column, and never silently. */
export function fit(text: string, max: number, problems: Phrase[] = []): string {
  if (characterCount(text) <= max) return text;
  problems.push(
    phrase('“{start}…” was shortened to the limit of {max} characters.', {
      start: firstCharacters(text, 30),
      max,
    }),
  );
  return `${firstCharacters(text, max - 1).trimEnd()}…`;
}
