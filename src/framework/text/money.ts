export type DecimalMark = '.' | ',';

const SIGNS: Record<string, string> = { '€': 'EUR', '£': 'GBP', '₹': 'INR', '₩': 'KRW', '₽': 'RUB' };
const AMOUNT = /^(?:[a-z]{3}|[a-z]{0,2}\p{Sc})? ?(\d[\d.,' ]*?|[.,]\d+)(?:[.,]-)? ?(?:[a-z]{3}|\p{Sc})?$/iu;
// Amounts are stored in 32-bit columns.
const MAX_MINOR_UNITS = 2_000_000_000;

const minorDigits = new Map<string, number>();

function minorDigitsOf(currency: string): number {
  const digits =
    minorDigits.get(currency) ??
    new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits ??
    2;
  minorDigits.set(currency, digits);
  return digits;
}

function digitsOf(written: string): string | undefined {
  return AMOUNT.exec(
    written.normalize('NFKC').replace(/\s+/g, ' ').replaceAll('’', "'").trim(),
  )?.[1]?.replace(/[' ]/g, '');
}

/** What an amount shows about the decimal mark of its column, if anything. `1.234` could be either. */
export function decimalMarkOf(written: string): DecimalMark | 'unclear' | undefined {
  const digits = digitsOf(written) ?? '';
  const marks = (digits.match(/[.,]/g) ?? []) as DecimalMark[];
  const last = marks.at(-1);
  if (!last) return undefined;
  if (marks.length > 1) return marks[0] === last ? (last === '.' ? ',' : '.') : last;
  return /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits) ? 'unclear' : last;
}

/** Gives whole minor units, or undefined for text that is no amount or that would have to be rounded. */
export function parseMoney(written: string, currency: string, given?: DecimalMark): number | undefined {
  if (/^(free|free to play|gratis|kostenlos)$/i.test(written.trim())) return 0;
  const shown = decimalMarkOf(written);
  const mark = shown === 'unclear' ? given : (shown ?? '.');
  const digits = digitsOf(written);
  if (!digits || !mark) return undefined;
  const [whole = '', fraction = '', ...rest] = digits.split(mark);
  if (rest.length > 0 || !/^(\d*|\d{1,3}([.,]\d{2,3})*[.,]\d{3})$/.test(whole)) return undefined;
  const exact = Number(`0${whole.replace(/\D/g, '')}.${fraction}`) * 10 ** minorDigitsOf(currency);
  const units = Math.round(exact);
  return Math.abs(exact - units) < 0.001 && units <= MAX_MINOR_UNITS ? units : undefined;
}

/** The currency that an amount names. `$` and `¥` each stand for several, so they name none. */
export function currencyOf(written: string): string | undefined {
  const code = /(?<![a-z])[a-z]{3}(?![a-z])/i.exec(written)?.[0].toUpperCase();
  return /\d/.test(written) ? (code ?? SIGNS[/\p{Sc}/u.exec(written)?.[0] ?? '']) : undefined;
}

/** An amount as it is typed into a form. */
export function moneyText(minorUnits: number, currency: string): string {
  const digits = minorDigitsOf(currency);
  return (minorUnits / 10 ** digits).toFixed(digits);
}
