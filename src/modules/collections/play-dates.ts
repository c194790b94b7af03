import { fromNow, HOUR } from '../../framework';
import type { PartialDate } from '../../framework/time';

export type PlayDates = Record<'startedOn' | 'finishedOn', PartialDate | null>;

/** Today, in the time zone that is furthest ahead. */
export const latestToday = (): PartialDate =>
  fromNow(14 * HOUR)
    .toISOString()
    .slice(0, 10);

export const isYetToCome = (date: PartialDate | null): boolean => date !== null && date > latestToday();

export const endsBeforeStart = ({ startedOn, finishedOn }: PlayDates): boolean =>
  startedOn !== null && finishedOn !== null && startedOn.slice(0, finishedOn.length) > finishedOn;

/** The earlier or later of two dates. Of `2020` and `2020-03` it is the more precise, either way. */
export function outerOf(side: 'first' | 'last', ...dates: (PartialDate | null)[]): PartialDate | null {
  const [first = null, last = first] = dates.filter((date) => date !== null).sort();
  return side === 'last' || last?.startsWith(first ?? '') ? last : first;
}

/** Those of `offered` that are yet to come, or that would end the game before its start if they filled the blanks of `known`. */
export function impossibleDates(known: PlayDates, offered: PlayDates): (keyof PlayDates)[] {
  const fields = (['startedOn', 'finishedOn'] as const).filter((field) => offered[field] && !known[field]);
  const future = fields.filter((field) => isYetToCome(offered[field]));
  if (future.length > 0) return future;
  const both = {
    startedOn: known.startedOn ?? offered.startedOn,
    finishedOn: known.finishedOn ?? offered.finishedOn,
  };
  return endsBeforeStart(both) ? fields.slice(0, 1) : [];
}
