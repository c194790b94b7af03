import { Injectable } from '@nestjs/common';
import { wordsOf } from '../../../framework/text';
import { type Entry, Gazetteer } from './gazetteer';
import { type Area, kilometresBetween, KM_IN_A_DEGREE, type Point } from './point';
import { countryName } from './surroundings';
import { townKey } from './town-key';
import { searchTowns } from './town-search';

export interface Town extends Point {
  name: string;
  /** What tells it from its namesakes, such as `IL, United States`. */
  detail: string;
}

const MAX_RESULTS = 8;
const MAX_DISTANCE_KM = 100;
const WIDEST_TOWN_KM = 50;
const GRID = { columns: 9, rows: 7 };
const POSTAL_CODE = /^\d{3,4}$|(?<=^|[\s,])\d{5}(?=(-\d{4})?(,|$))/;

/** Finds towns and US postal codes in packaged data, and calls no outside service. */
@Injectable()
export class Geocoder {
  private readonly gazetteer = new Gazetteer();

  /** Takes `Zürich`, `München`, `Springfield, IL`, `paris france`, `02134`, or the start of one. The best comes first. */
  search(text: string): Town[] {
    const postalCode = POSTAL_CODE.exec(text.trim())?.[0];
    if (postalCode) {
      const entries = this.gazetteer.postalCodesStartingWith(postalCode).slice(0, MAX_RESULTS);
      return entries.map((entry) => townOf(entry, entry.key));
    }
    return searchTowns(this.gazetteer, text, MAX_RESULTS).matches.map((entry) => townOf(entry));
  }

  /** Like `search`, but a postal code gives the centre of its town, and so tells no more than the town's name does. */
  townsFor(text: string): Town[] {
    const postalCode = POSTAL_CODE.exec(text.trim())?.[0];
    if (!postalCode) return this.search(text);
    const [area] = this.gazetteer.postalCodesStartingWith(`${postalCode} `);
    const town = area && this.townAround(area);
    return town ? [town] : [];
  }

  /** The one of `townsFor` that the text names in full. Nothing where a person should choose. */
  townMeantBy(text: string): Town | undefined {
    const postalCode = POSTAL_CODE.exec(text.trim())?.[0];
    if (!postalCode) {
      const { meant } = searchTowns(this.gazetteer, text, MAX_RESULTS);
      return meant && townOf(meant);
    }
    // Other countries have five digits too: `Berlin 10115` is not in New York.
    const [area] = this.gazetteer.postalCodesStartingWith(`${postalCode} `);
    const known = area ? wordsOf(`${area.name} ${area.region} US USA`) : [];
    const isAtOdds = wordsOf(text).some((word) => !/^\d+$/.test(word) && !known.includes(word));
    return isAtOdds ? undefined : this.townsFor(text)[0];
  }

  /** Nothing where there is no town within 100 km. */
  nearest(point: Point): Town | undefined {
    let shortest = MAX_DISTANCE_KM;
    const reach = MAX_DISTANCE_KM / KM_IN_A_DEGREE;
    const [south, north] = [point.latitude - reach, point.latitude + reach];
    const nearerAndNearer = this.gazetteer.townsBetween(south, north, (latitude, longitude) => {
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
    const entries = this.gazetteer.townsBetween(south, north, (latitude, longitude) => {
      const eastward = longitude - west - 360 * Math.floor((longitude - west) / 360);
      if (eastward >= width) return false;
      const row = Math.floor(((latitude - south) / (north - south)) * GRID.rows);
      const cell = row * GRID.columns + Math.floor((eastward / width) * GRID.columns);
      return !taken.has(cell) && Boolean(taken.add(cell));
    });
    return entries.map((entry) => townOf(entry));
  }

  private townAround(area: Entry): Town | undefined {
    const key = townKey(wordsOf(area.name));
    const keys = [key, `${key} city`];
    const namesake = this.gazetteer
      .townsStartingWith(`${key} `)
      .find((town) => keys.includes(town.key) && kilometresBetween(town, area) < WIDEST_TOWN_KM);
    return namesake ? townOf(namesake) : this.nearest(area);
  }
}

function townOf({ name, region, country, latitude, longitude }: Entry, postalCode = ''): Town {
  const detail = [`${region} ${postalCode}`.trim(), countryName(country)].filter(Boolean).join(', ');
  return { name, detail, latitude, longitude };
}
