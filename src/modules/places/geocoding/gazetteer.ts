import { readFileSync } from 'node:fs';
import { packagePath } from '../../../framework';
import type { Point } from './point';

export interface Entry extends Point {
  key: string;
  name: string;
  /** ISO 3166, such as `US`. */
  country: string;
  /** As addresses have it, such as `IL`. Empty for most countries. */
  region: string;
  regionName: string;
}

const UNITS_IN_A_DEGREE = 1e5;

const read = (file: string): Buffer => readFileSync(packagePath('dist/gazetteer', file));

/**
 * The files that scripts/pack-gazetteer.js writes, each read when it is first needed. They are searched as
 * bytes, and only a line that matches becomes an object. Towns come largest first.
 */
export class Gazetteer {
  private townLines?: Buffer;
  private postalLines?: Buffer;
  /** For each town its latitude, its longitude and the start of its line. */
  private points?: Int32Array;

  /** A key ends in a space, so a `start` that does too finds whole words only. */
  townsStartingWith(start: string): Entry[] {
    return entriesIn(this.towns, start);
  }

  postalCodesStartingWith(start: string): Entry[] {
    return entriesIn((this.postalLines ??= read('postal-codes.txt')), start);
  }

  /** `isWanted` is asked about every town between the two latitudes, in order. */
  townsBetween(
    south: number,
    north: number,
    isWanted: (latitude: number, longitude: number) => boolean,
  ): Entry[] {
    const points = (this.points ??= new Int32Array(Uint8Array.from(read('points.bin')).buffer));
    const wanted: Entry[] = [];
    for (let index = 0; index < points.length; index += 3) {
      const latitude = (points[index] ?? 0) / UNITS_IN_A_DEGREE;
      if (latitude < south || latitude >= north) continue;
      if (isWanted(latitude, (points[index + 1] ?? 0) / UNITS_IN_A_DEGREE))
        wanted.push(entryAt(this.towns, points[index + 2] ?? 0));
    }
    return wanted;
  }

  private get towns(): Buffer {
    return (this.townLines ??= read('towns.txt'));
  }
}

function entriesIn(lines: Buffer, start: string): Entry[] {
  const sought = Buffer.from(`\n${start}`);
  const entries: Entry[] = [];
  for (let at = lines.indexOf(sought); at >= 0; at = lines.indexOf(sought, at + 1))
    entries.push(entryAt(lines, at));
  return entries;
}

function entryAt(lines: Buffer, at: number): Entry {
  const [key = '', name = '', country = '', region = '', regionName = '', latitude, longitude] = lines
    .toString('utf8', at + 1, lines.indexOf('\n', at + 1))
    .split('\t');
  return {
    ...{ key: key.trimEnd(), name, country, region, regionName },
    latitude: Number(latitude),
    longitude: Number(longitude),
  };
}
