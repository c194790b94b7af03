import type { PartialDate } from '../time/partial-date';
import type { Phrase, PhraseValues } from './phrase';

const DATE_STYLES = {
  day: { day: 'numeric', month: 'short', year: 'numeric' },
  long: { day: 'numeric', month: 'long', year: 'numeric' },
  month: { month: 'long', year: 'numeric' },
  year: { year: 'numeric' },
  moment: { day: 'numeric', month: 'short', year: 'numeric', hour: '2-digit', minute: '2-digit' },
  zoned: { dateStyle: 'long', timeStyle: 'long' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

export type DateStyle = keyof typeof DATE_STYLES;

/** Words, numbers and dates for one language. Formatters are slow to make, so each is made once. */
export class Locale {
  private readonly plurals: Intl.PluralRules;
  private readonly numbers: Intl.NumberFormat;
  private readonly dates = new Map<string, Intl.DateTimeFormat>();
  private readonly currencies = new Map<string, Intl.NumberFormat>();

  constructor(readonly tag: string) {
    this.plurals = new Intl.PluralRules(tag);
    this.numbers = new Intl.NumberFormat(tag);
  }

  /** `'{count} post|{count} posts'` gives the form that suits `values.count`. */
  t(message: string | Phrase, given?: PhraseValues): string {
    const { text, values = {} } = typeof message === 'string' ? { text: message, values: given } : message;
    const [one = text, other = one] = 'count' in values ? text.split('|') : [text];
    const form = one === other || this.plurals.select(Number(values.count)) === 'one' ? one : other;
    return form.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
      const value = values[name];
      return typeof value === 'number' ? this.number(value) : (value ?? placeholder);
    });
  }

  number(value: number): string {
    return this.numbers.format(value);
  }

  money(minorUnits: number, currency: string): string {
    const format =
      this.currencies.get(currency) ?? new Intl.NumberFormat(this.tag, { style: 'currency', currency });
    this.currencies.set(currency, format);
    return format.format(minorUnits / 10 ** (format.resolvedOptions().maximumFractionDigits ?? 2));
  }

  date(date: Date, style: DateStyle, timeZone: string): string {
    const key = `${style} ${timeZone}`;
    const format =
      this.dates.get(key) ?? new Intl.DateTimeFormat(this.tag, { ...DATE_STYLES[style], timeZone });
    this.dates.set(key, format);
    return format.format(date);
  }

  /** Says no more than is known: a year, a month or a day. */
  partialDate(date: PartialDate): string {
    const style = (['year', 'month', 'long'] as const)[date.split('-').length - 1] ?? 'long';
    return this.date(new Date(date), style, 'UTC');
  }
}

export const english = new Locale('en-GB');
