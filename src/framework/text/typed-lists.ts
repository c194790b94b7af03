import { fold } from './fold';

const ENTRY = /[^\S\n]*"((?:[^"\n]|"")*)"[^\S\n]*(?=[,\n]|$)|[^,\n]+/g;

/** The entries of a typed list, each once whatever its spelling. One that has a comma stands in quotation marks. */
export function listOf(text: string, separator?: RegExp): string[] {
  if (separator) return distinctNames(text.split(separator));
  return distinctNames(
    [...text.matchAll(ENTRY)].map(([all, quoted]) => quoted?.replaceAll('""', '"') ?? all),
  );
}

/** The text of which `listOf` gives these names again. */
export const listText = (names: string[]): string =>
  names.map((name) => (/,|^"/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(', ');

export function distinctNames(names: string[]): string[] {
  const byKey = new Map<string, string>();
  for (const name of names)
    if (!byKey.has(fold(name))) byKey.set(fold(name), name.replace(/\s+/g, ' ').trim());
  byKey.delete('');
  return [...byKey.values()];
}
