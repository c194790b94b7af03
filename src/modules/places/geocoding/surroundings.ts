import { wordsOf } from '../../../framework';
import type { Entry } from './gazetteer';

const OTHER_NAMES: Record<string, string[]> = {
  AE: ['UAE'],
  CI: ['Ivory Coast'],
  CZ: ['Czech Republic'],
  GB: ['UK', 'Great Britain', 'Britain'],
  KR: ['Korea'],
  NL: ['Holland', 'The Netherlands'],
  TR: ['Turkey'],
  US: ['USA', 'United States of America'],
};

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
  const where = (fits: (name: string, typed: string) => boolean): Entry[] =>
    entries.filter((entry) =>
      surroundings.every((typed) => surroundingsOf(entry).some((name) => fits(name, typed))),
    );
  const exact = where((name, typed) => name === typed);
  return exact.length > 0 ? exact : where((name, typed) => name.startsWith(typed));
}

/** Every way to name the region and the country that a town lies in. */
function surroundingsOf({ country, region, regionName }: Entry): string[] {
  let keys = keysByRegion.get(country + region);
  if (!keys) {
    const names = [region, regionName, country, countryName(country), ...(OTHER_NAMES[country] ?? [])];
    keys = names.map(surroundingKey);
    keysByRegion.set(country + region, keys);
  }
  return keys;
}
