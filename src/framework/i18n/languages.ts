import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { messageOf, OperatorError } from '../config/operator-error';
import { packagePath } from '../config/package-path';
import { english, Locale } from './locale';

/** The source's wording is English. Each file in `locales/` adds a language. */
export const LANGUAGES = [
  'en',
  ...readdirSync(packagePath('locales'))
    .filter((file) => file.endsWith('.json'))
    .map((file) => basename(file, '.json'))
    .sort(),
];

const locales = new Map([['en', english]]);

const addOnFolders = new Set<string>();

/** An add-on's `locales` translate what Guildhall's own do not. */
export function addCataloguesIn(folder: string): void {
  if (addOnFolders.has(folder)) return;
  // Read now, so that a broken one stops the start and not a page.
  for (const language of LANGUAGES) catalogueOf(folder, language);
  addOnFolders.add(folder);
  for (const language of locales.keys()) if (language !== 'en') locales.delete(language);
}

function catalogueOf(folder: string, language: string): Record<string, string> {
  const file = join(folder, 'locales', `${language}.json`);
  return existsSync(file) ? catalogueIn(file) : {};
}

export function catalogueIn(file: string): Record<string, string> {
  // It drops the byte order mark that an editor on Windows may add.
  const text = new TextDecoder().decode(readFileSync(file));
  try {
    return JSON.parse(text) as Record<string, string>;
  } catch (error) {
    throw new OperatorError(`${file} is not valid JSON: ${messageOf(error)}`);
  }
}

/** English for a language that the site no longer has. */
export function localeOf(language: string): Locale {
  let locale = locales.get(language);
  if (!locale && LANGUAGES.includes(language)) {
    const catalogues = [...addOnFolders, packagePath()].map((folder) =>
      Object.entries(catalogueOf(folder, language)),
    );
    locale = new Locale(language, Object.fromEntries(catalogues.flat()));
    locales.set(language, locale);
  }
  return locale ?? english;
}

/** Each is named in its own words, for those who cannot read the page's. */
export const LANGUAGE_OPTIONS = LANGUAGES.map((language) => {
  const name = new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language;
  return { value: language, label: name.replace(/^./, (first) => first.toLocaleUpperCase(language)) };
});
