import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { wordsOf } from '../../../framework';
import { type Entry, Gazetteer } from './gazetteer';
import { type Area, kilometresBetween, KM_IN_A_DEGREE, type Point } from './point';
import { countryName, surroundingKey, surroundingsOf } from './surroundings';
import { townKey } from './town-key';

export interface Town extends Point {
  name: string;
  /** What tells it from its namesakes, such as `IL, United States`. */
  detail: string;
}

const MAX_RESULTS = 8;
const MAX_DISTANCE_KM = 100;
const MAX_WORDS_IN_A_SURROUNDING = 3;
const GRID = { columns: 9, rows: 7 };
const POSTAL_CODE = /^\d{3,4}$|(?<=^|[\s,])\d{5}(?=(-\d{4})?(,|$))/;

/** Finds towns and US postal codes in packaged data, and calls no outside service. */
@Injectable()
export class Geocoder {
  private readonly gazetteer = new Gazetteer();

  /** Takes `Zürich`, `Springfield, IL`, `paris france`, `02134`, or the start of one. The best comes first. */
  search(text: string): Town[] {
    const postalCode = POSTAL_CODE.exec(text.trim())?.[0];
    if (postalCode) {
      const entries = firstOf(this.gazetteer.postalCodesStartingWith(postalCode));
      return entries.map((entry) => townOf(entry, entry.key));
    }
    const [words = [], ...parts] = text.split(',').map(wordsOf);
    // Without a comma, the last words may be the state or the country.
    const fewest = Math.max(1, words.length - MAX_WORDS_IN_A_SURROUNDING);
    for (let count = words.length; count >= fewest; count--) {
      const surroundings = [words.slice(count), ...parts].map((part) => surroundingKey(part.join(' ')));
      const entries = this.named(townKey(words.slice(0, count)), surroundings.filter(Boolean));
      if (entries.length > 0) return entries.map((entry) => townOf(entry));
    }
    return [];
  }

  /** Nothing where there is no town within 100 km. */
  nearest(point: Point): Town | undefined {
    let shortest = MAX_DISTANCE_KM;
    const nearerAndNearer = this.gazetteer.townsWhere((latitude, longitude) => {
      if (Math.abs(latitude - point.latitude) * KM_IN_A_DEGREE > shortest) return false;
      const distance = kilometresBetween(point, { latitude, longitude });
      if (distance >= shortest) return false;
      shortest = distance;
      return true;
    });
    return nearerAndNearer.map((entry) => townOf(entry)).at(-1);
  }

  /** The largest town in each cell of a grid, so that one crowded corner does not take every label. */
  largestIn({ south, west, north, east }: Area): Town[] {
    const width = Math.min(360, east - west);
    const taken = new Set<number>();
    const entries = this.gazetteer.townsWhere((latitude, longitude) => {
      if (latitude < south || latitude >= north) return false;
      const eastward = longitude - west - 360 * Math.floor((longitude - west) / 360);
      if (eastward >= width) return false;
      const row = Math.floor(((latitude - south) / (north - south)) * GRID.rows);
      const cell = row * GRID.columns + Math.floor((eastward / width) * GRID.columns);
      return !taken.has(cell) && Boolean(taken.add(cell));
    });
    return entries.map((entry) => townOf(entry));
  }

  /** `MI` is Michigan. Only where that finds nothing is it the start of Missouri. */
  private named(key: string, surroundings: string[]): Entry[] {
    const lyingIn = (fits: (name: string, typed: string) => boolean): Entry[] =>
      this.startingWith(key, (entry) =>
        surroundings.every((typed) => surroundingsOf(entry).some((name) => fits(name, typed))),
      );
    const exact = lyingIn((name, typed) => name === typed);
    return exact.length > 0 ? exact : lyingIn((name, typed) => name.startsWith(typed));
  }

  /** `Bath` is Bath before it is Bathinda. But whole words take only half the list, or `Spring` would never offer Springfield. */
  private startingWith(key: string, isWanted: (entry: Entry) => boolean): Entry[] {
    const whole = firstOf(this.gazetteer.townsStartingWith(`${key} `), isWanted).slice(0, MAX_RESULTS / 2);
    const begun = firstOf(this.gazetteer.townsStartingWith(key), isWanted);
    const others = begun.filter((entry) => !whole.some((other) => isDeepStrictEqual(entry, other)));
    return [...whole, ...others].slice(0, MAX_RESULTS);
  }
}

function firstOf(entries: Iterable<Entry>, isWanted: (entry: Entry) => boolean = () => true): Entry[] {
  const wanted: Entry[] = [];
  for (const entry of entries) if (isWanted(entry) && wanted.push(entry) === MAX_RESULTS) break;
  return wanted;
}

function townOf({ name, region, country, latitude, longitude }: Entry, postalCode = ''): Town {
  const detail = [`${region} ${postalCode}`.trim(), countryName(country)].filter(Boolean).join(', ');
  return { name, detail, latitude, longitude };
}
