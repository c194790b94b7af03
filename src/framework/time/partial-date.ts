/** A date as precise as it is known: `1999`, `1999-07` or `1999-07-21`. Such dates sort as text. */
export type PartialDate = string;

export type DayOrder = 'day-first' | 'month-first';

const MONTH_NAMES = [
  'january januar janvier enero gennaio janner',
  'february februar fevrier febrero febbraio',
  'march marz mars marzo mrz',
  'april avril abril aprile',
  'may mai mayo maggio',
  'june juni juin junio giugno',
  'july juli juillet julio luglio',
  'august aout agosto',
  'september septembre septiembre settembre',
  'october oktober octobre octubre ottobre',
  'november novembre noviembre',
  'december dezember decembre diciembre dicembre',
].map((names) => names.split(' '));

const TIME_OF_DAY =
  /(?:t|,? )\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt)?(?:[+-]\d\d:?\d\d)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const YEAR_LAST = /^(\d{1,2})[-/. ]+(\d{1,2})[-/. ]+(\d{4}|\d\d)\.?$/;
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

/** Gives undefined for text that is no date, and for one like `01/02/2024` when `order` is not given. */
export function parsePartialDate(written: string, order?: DayOrder): PartialDate | undefined {
  const text = tidy(written);

  const yearFirst =
    /^(\d{4})(?:[-/.年 ]+(\d{1,2})(?:[-/.月 ]+(\d{1,2}))?)?[.年月日]?$/.exec(text) ??
    /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return assemble(Number(yearFirst[1]), Number(yearFirst[2] ?? 0), Number(yearFirst[3] ?? 0));

  // A quarter or a season says for certain only what the year is.
  const season =
    /^(?:(?:q[1-4]|spring|summer|autumn|fall|winter|early|mid|late)[-/ ]*(\d{4})|(\d{4})[-/ ]*q[1-4])$/.exec(
      text,
    );
  if (season) return assemble(Number(season[1] ?? season[2]));

  const monthAndYear = /^(\d{1,2})[-/. ](\d{4})$/.exec(text);
  if (monthAndYear) return assemble(Number(monthAndYear[2]), Number(monthAndYear[1]));

  return YEAR_LAST.test(text) ? fromNumbers(text, order) : (fromWords(text) ?? fromSpreadsheetSerial(text));
}

/** What a date such as `21/07/1999` shows about the order of its column, if anything. */
export function dayOrderOf(written: string): DayOrder | 'unclear' | undefined {
  const [, first, second] = (YEAR_LAST.exec(tidy(written)) ?? []).map(Number);
  if (first === undefined || second === undefined || first === second || Math.min(first, second) > 12)
    return undefined;
  if (first > 12) return first > 31 ? undefined : 'day-first';
  if (second > 12) return second > 31 ? undefined : 'month-first';
  return 'unclear';
}

export function yearOf(date: PartialDate): number {
  return Number(date.slice(0, 4));
}

function tidy(written: string): string {
  const plain = written.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.replace(/\s+/g, ' ').trim().replace(WEEKDAY, '').replace(TIME_OF_DAY, '');
}

function fromNumbers(text: string, given?: DayOrder): PartialDate | undefined {
  const [, first = '', second = '', year = ''] = YEAR_LAST.exec(text) ?? [];
  const shown = dayOrderOf(text);
  const order = shown === 'unclear' ? given : (shown ?? 'day-first');
  if (!order) return undefined;
  const [day, month] = order === 'day-first' ? [first, second] : [second, first];
  return assemble(fullYear(year), Number(month), Number(day));
}

function fromWords(text: string): PartialDate | undefined {
  const parts = text.replace(/(?<=\d)(?:st|nd|rd|th)\b|\b(?:of|de)\b/g, ' ').match(/[a-z]+|\d+/g) ?? [];
  const [word = '', ...otherWords] = parts.filter((part) => /\D/.test(part));
  const months = MONTH_NAMES.flatMap((names, index) =>
    names.some((name) => name.startsWith(word)) ? index + 1 : [],
  );
  const numbers = parts.filter((part) => /\d/.test(part));
  const [year, day = '0'] = numbers[0]?.length === 4 ? numbers : numbers.toReversed();
  if (word.length < 3 || otherWords.length > 0 || months.length !== 1 || !year || numbers.length > 2)
    return undefined;
  // In `Jun 21` the number is likely a day. Spreadsheets write a month of 2021 as `Jun-21`.
  if (year.length !== 4 && (year.length !== 2 || (numbers.length === 1 && !text.includes('-'))))
    return undefined;
  return assemble(fullYear(year), months[0], Number(day));
}

// Days since 1900, as a date cell without a format is saved. Five digits below 1970 are more likely a slip.
function fromSpreadsheetSerial(text: string): PartialDate | undefined {
  const days = /^\d{5}(?:\.\d+)?$/.test(text) ? Math.floor(Number(text)) : 0;
  if (days < 25_569 || days > 55_000) return undefined;
  return new Date(EXCEL_EPOCH + days * 86_400_000).toISOString().slice(0, 10);
}

// The same turn of the century as spreadsheets use.
function fullYear(digits: string): number {
  return digits.length === 4 ? Number(digits) : Number(digits) + (Number(digits) < 30 ? 2000 : 1900);
}

function assemble(year: number, month = 0, day = 0): PartialDate | undefined {
  if (year < 1000 || year > 2199 || month > 12) return undefined;
  if (month && day > new Date(Date.UTC(year, month, 0)).getUTCDate()) return undefined;
  const known = month ? [year, month, ...(day ? [day] : [])] : [year];
  return known.map((part) => String(part).padStart(2, '0')).join('-');
}
