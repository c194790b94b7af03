import { isTimeZone } from 'class-validator';
import { LRUCache } from 'lru-cache';
import { HOUR, MINUTE } from '../../../../framework';
import { parseLocalTime } from '../../../../framework/time';

const OFFSET = /(?<=^| |gmt|utc?)(?<!etc\/gmt)([+-])(\d{1,2}?)(?::?(\d\d))?(?=[ [(]|$)/;
const REGION = /[a-z]+(?:\/[\w+-]+){1,2}/;

/** Hours ahead of UTC. Where two zones share a name, it is RFC 822's or the more widely used one. */
// prettier-ignore
const ZONES = new Map(Object.entries({
  z: 0, ut: 0, utc: 0, gmt: 0, wet: 0, west: 1, bst: 1, cet: 1, mez: 1, cest: 2, mesz: 2, eet: 2, sast: 2,
  eest: 3, msk: 3, ist: 5.5, hkt: 8, sgt: 8, awst: 8, jst: 9, kst: 9, acst: 9.5, aest: 10, aedt: 11,
  nzst: 12, nzdt: 13, brt: -3, adt: -3, ast: -4, edt: -4, est: -5, cdt: -5, cst: -6, mdt: -6, mst: -7,
  pdt: -7, pst: -8, akdt: -8, akst: -9, hst: -10,
}));

/** These leave open whether it is summer. */
const REGIONS = new Map(
  Object.entries({ et: 'US/Eastern', ct: 'US/Central', mt: 'US/Mountain', pt: 'US/Pacific' }),
);

// Asking is slow, and a feed has its zone in every entry.
const knownRegions = new LRUCache<string, boolean>({ max: 100, memoMethod: (name) => isTimeZone(name) });

/** The moment when clocks showed `clock`, which is given as if in UTC, in the zone that the lower-case text names. */
export function momentIn(text: string, clock: number): Date {
  const [, sign, hours, minutes = '0'] = OFFSET.exec(text) ?? [];
  if (sign) return new Date(clock - Number(`${sign}1`) * (Number(hours) * HOUR + Number(minutes) * MINUTE));
  const word = /[a-z]+/.exec(text)?.[0] ?? '';
  const region = ZONES.has(word) ? undefined : (REGIONS.get(word) ?? REGION.exec(text)?.[0]);
  const local =
    region && knownRegions.memo(region)
      ? parseLocalTime(new Date(clock).toISOString().slice(0, 19), region)
      : undefined;
  return local ?? new Date(clock - (ZONES.get(word) ?? 0) * HOUR);
}
