import { fold, HOUR, MINUTE } from '../../../../framework';
import { parsePartialDate } from '../../../../framework/time';
import { momentIn } from './time-zone';

const MAX_LENGTH = 100;
const TIME = /(?:^|[\st,])(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.?m\b\.?)?/;
const FILLERS = /\(.*\)|\b(?:at|um|uhr|a las)\b|\sa\s*$|\s[вг]\.?(?=\s|$)|\s-\s*$/g;

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'pl', 'tr', 'ru'];
let monthNames: Map<string, string> | undefined;

/** RFC 822, ISO 8601, Unix time and their many misspellings. A time without a zone is taken as UTC. */
export function parseFeedDate(written: string): Date | undefined {
  const trimmed = written.trim();
  if (trimmed.length > MAX_LENGTH) return undefined;
  if (/^\d{9,10}(\d{3})?$/.test(trimmed)) return new Date(Number(trimmed) * (trimmed.length > 10 ? 1 : 1000));

  const text = fold(trimmed)
    .replace(/^(\d{8}t\d\d)(\d\d)(\d\d)/, '$1:$2:$3')
    .replace(/ ([01]\d|2[0-3])([0-5]\d) (?=gmt$)(?<=\d \d{4} )/, ' $1:$2 ');
  const time = TIME.exec(text);
  const afterTime = time ? text.slice(time.index + time[0].length) : '';
  // As in `Mon Oct 16 15:10:00 UTC 2017`.
  const lateYear = /(?<= |^)\d{4}$/.exec(afterTime)?.[0] ?? '';
  const day = dayIn(`${text.slice(0, time?.index)} ${lateYear}`);
  if (day === undefined) return undefined;
  return time ? momentIn(afterTime, day + sinceMidnight(time)) : new Date(day);
}

function dayIn(text: string): number | undefined {
  const words = text.replace(FILLERS, ' ').trim();
  // The first word may be a weekday in any language, and `mar` is both a month and a Tuesday.
  for (const candidate of [words, words.replace(/^[\p{L}\p{M}-]+[.,\s]+/u, '')]) {
    const inEnglish = candidate.replace(/\p{L}{3,}/gu, (word) => englishMonthOf(word) ?? word);
    const date = parsePartialDate(inEnglish, inEnglish.includes('/') ? 'month-first' : 'day-first');
    if (date) return Date.parse(date);
  }
  return undefined;
}

function sinceMidnight([, hours, minutes, seconds = '0', half]: RegExpExecArray): number {
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  return hour * HOUR + Number(minutes) * MINUTE + Number(seconds) * 1000;
}

function englishMonthOf(word: string): string | undefined {
  monthNames ??= new Map(
    LANGUAGES.flatMap((language) => {
      const names = [monthsIn(language, 'long'), monthsIn(language, 'short')];
      const english = monthsIn('en', 'long');
      return names.flatMap((months) => months.map((name, index) => [name, english[index] ?? ''] as const));
    }),
  );
  return monthNames.get(word);
}

/** In the form that follows a day's number, which in some languages is not the month's own name. */
function monthsIn(language: string, month: 'long' | 'short'): string[] {
  const format = new Intl.DateTimeFormat(language, { day: 'numeric', month, timeZone: 'UTC' });
  return Array.from({ length: 12 }, (_, index) => {
    const name = format.formatToParts(Date.UTC(2000, index)).find(({ type }) => type === 'month');
    return fold(name?.value ?? '').replace('.', '');
  });
}
