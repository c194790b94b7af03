import { wordsOf } from '../../../framework/text';
import type { Entry } from './gazetteer';

const OTHER_NAMES: Record<string, string[]> = {
  AE: ['UAE'],
  CI: ['Ivory Coast'],
  CZ: ['Czech Republic', 'Česká republika'],
  GB: ['UK', 'Great Britain', 'Britain'],
  KR: ['Korea'],
  NL: ['Holland', 'The Netherlands'],
  TR: ['Turkey'],
  US: ['USA', 'United States of America'],
};

// Beside each country's main language: those of the site, and of the other halves of Belgium and Switzerland.
const LANGUAGES = ['de', 'es', 'fr', 'it'];

const countries = new Intl.DisplayNames('en', { type: 'region' });
const keysByRegion = new Map<string, string[]>();

export const countryName = (code: string): string => countries.of(code) ?? code;

/** Without spaces, so that `D.C.` is `DC`, and without `and`, which is also written `&`. */
export const surroundingKey = (name: string): string =>
  wordsOf(name)
    .filter((word) => word !== 'and')
    .join('');

/** `MI` is Michigan. Only where that finds nothing is it the start of Missouri. */
export function lyingIn(surroundings: string[], entries: Entry[]): Entry[] {
  const exact = entries.filter((entry) => liesExactlyIn(surroundings, entry));
  if (exact.length > 0) return exact;
  return entries.filter((entry) =>
    surroundings.every((typed) => surroundingsOf(entry).some((name) => name.startsWith(typed))),
  );
}

export const liesExactlyIn = (surroundings: string[], entry: Entry): boolean =>
  surroundings.every((typed) => surroundingsOf(entry).includes(typed));

function namesOfCountry(code: string): string[] {
  const { language } = new Intl.Locale(`und-${code}`).maximize();
  const translated = [language, ...LANGUAGES].map(
    (each) => new Intl.DisplayNames([each, 'en'], { type: 'region' }).of(code) ?? code,
  );
  return [code, countryName(code), ...translated, ...(OTHER_NAMES[code] ?? [])];
}

/** Every way to name the region and the country that a town lies in. */
function surroundingsOf({ country, region, regionName }: Entry): string[] {
  let keys = keysByRegion.get(country + region);
  if (!keys) {
    keys = [region, regionName, ...namesOfCountry(country)].map(surroundingKey);
    keysByRegion.set(country + region, keys);
  }
  return keys;
}
