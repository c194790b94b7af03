import { DateTime } from 'luxon';

/** In milliseconds. */
export const MINUTE = 60_000;
/** In milliseconds. */
export const HOUR = 60 * MINUTE;
/** In milliseconds. */
export const DAY = 24 * HOUR;

/** The time that many milliseconds after now. */
export const fromNow = (milliseconds: number): Date => new Date(Date.now() + milliseconds);
/** The time that many milliseconds before now. */
export const ago = (milliseconds: number): Date => fromNow(-milliseconds);

/** Reads what a `datetime-local` field sends, by the offset that the zone has on that date. */
export function parseLocalTime(text: string, zone: string): Date | undefined {
  if (!/^[12]\d{3}-\d\d-\d\d/.test(text)) return undefined;
  const time = DateTime.fromISO(text.replace(' ', 'T'), { zone });
  return time.isValid ? time.toJSDate() : undefined;
}

export function formatLocalTime(date: Date, zone: string): string {
  return DateTime.fromJSDate(date, { zone }).toFormat("yyyy-MM-dd'T'HH:mm");
}

/** Such as `2026-07-31`. */
export const todayIn = (zone: string): string => formatLocalTime(new Date(), zone).slice(0, 10);

export interface Month {
  year: number;
  month: number;
  /** As a partial date, such as `2026-07`. */
  name: string;
  start: Date;
  /** The first moment of the next month. */
  end: Date;
}

export function monthIn(zone: string, year: number, month: number): Month {
  const start = DateTime.fromObject({ year, month }, { zone });
  return {
    year,
    month,
    name: start.toFormat('yyyy-MM'),
    start: start.toJSDate(),
    end: start.plus({ months: 1 }).startOf('month').toJSDate(),
  };
}

export function monthAround(date: Date, zone: string): Month {
  const { year, month } = DateTime.fromJSDate(date, { zone });
  return monthIn(zone, year, month);
}
