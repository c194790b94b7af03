import { readFileSync } from 'node:fs';
import { packagePath } from '../../../framework/config';
import type { Point } from './point';

export interface Entry extends Point {
  /** The start of its line, so the larger of two towns has the lower one. */
  rank: number;
  /** Of the name by which it was found. */
  key: string;
  /** It was found by another name than `name`, as Munich is by München. */
  isByOtherName: boolean;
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
  /** Each has a key, and the start of its town's line. */
  private otherNameLines?: Buffer;
  private postalLines?: Buffer;
  /** For each town its latitude, its longitude and the start of its line. */
  private points?: Int32Array;

  /** A key ends in a space, so a `start` that does too finds whole words only. */
  townsStartingWith(start: string): Entry[] {
    return entriesIn(this.towns, start);
  }

  townsAlsoCalled(start: string): Entry[] {
    const lines = (this.otherNameLines ??= read('other-names.txt'));
    return linesIn(lines, start).map((at) => {
      const [key = '', rank = ''] = fieldsAt(lines, at);
      return { ...entryAt(this.towns, parseInt(rank, 36)), key: key.trimEnd(), isByOtherName: true };
    });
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

function linesIn(lines: Buffer, start: string): number[] {
  const sought = Buffer.from(`\n${start}`);
  const found: number[] = [];
  for (let at = lines.indexOf(sought); at >= 0; at = lines.indexOf(sought, at + 1)) found.push(at);
  return found;
}

const fieldsAt = (lines: Buffer, at: number): string[] =>
  lines.toString('utf8', at + 1, lines.indexOf('\n', at + 1)).split('\t');

const entriesIn = (lines: Buffer, start: string): Entry[] =>
  linesIn(lines, start).map((at) => entryAt(lines, at));

function entryAt(lines: Buffer, at: number): Entry {
  const [key = '', name = '', country = '', region = '', regionName = '', latitude, longitude] = fieldsAt(
    lines,
    at,
  );
  return {
    rank: at,
    key: key.trimEnd(),
    isByOtherName: false,
    name,
    country,
    region,
    regionName,
    latitude: Number(latitude),
    longitude: Number(longitude),
  };
}
