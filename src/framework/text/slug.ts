import { firstCharacters, wordsOf } from './fold';

const MAX_LENGTH = 60;

/** Words in any script are kept. A title without words falls back on its emoji. */
export function slugOf(title: string): string {
  const words = wordsOf(title).join('-') || (title.match(/\p{Extended_Pictographic}/gu) ?? []).join('');
  return firstCharacters(words, MAX_LENGTH).replace(/-$/, '') || 'untitled';
}

/** The last part of an item's address. Only the id is looked up, so a new title breaks no link. */
export function idSlug({ id, title }: { id: number; title: string }): string {
  return `${id}-${encodeURIComponent(slugOf(title))}`;
}

/** The `id` of a heading or another place in a text. The prefix keeps it apart from the ids of the page around it. */
export const anchorOf = (name: string): string => `section-${slugOf(name)}`;

/** For names that differ only where a slug cannot, such as `C++` and `C#`. */
export async function freeSlug(name: string, isTaken: (slug: string) => Promise<boolean>): Promise<string> {
  const base = slugOf(name);
  let slug = base;
  for (let number = 2; await isTaken(slug); number++) slug = `${base}-${number}`;
  return slug;
}
