import { stripVTControlCharacters } from 'node:util';
import { type Phrase, phrase } from '../i18n/phrase';
import { firstCharacters } from '../text/fold';
import { distinctNames } from '../text/typed-lists';
import { currencyOf, type DecimalMark, parseMoney } from '../text/money';
import { type DayOrder, parsePartialDate, type PartialDate } from '../time/partial-date';
import type { Cell, SourceRow } from './columns';
import { withoutTextMark } from './csv';

export interface Spelling {
  dayOrder?: DayOrder;
  decimalMark?: DecimalMark;
}

const UNKNOWN = /^(#?n\/?a|n\.a\.|null|none|nan|unknown|tba|tbd|coming soon|\\n|[-–—?]+|0000(-00){0,2})?$/i;

/** One row of a file. A value that cannot be read gives nothing, and a line in `problems`. */
export class Row<Key extends string> {
  readonly problems: Phrase[] = [];
  readonly where: Phrase;
  /** Why none of the row can be trusted. */
  readonly fault?: Phrase;

  constructor(
    private readonly source: SourceRow,
    private readonly spellings: Map<string, Spelling>,
  ) {
    this.where = source.where;
    this.fault = source.fault;
    // A byte that is no part of any character was decoded as this one.
    for (const [key, cell] of Object.entries(source.cells)) {
      if (String(cell).includes('\ufffd')) this.problems.push(damageUnder(source.headings[key] ?? key));
    }
  }

  /** The file's own heading for the column, if it has that column. */
  heading(key: Key): string | undefined {
    return this.source.headings[key];
  }

  /** The cell on one line, even if it says `N/A`, which could be a title. */
  verbatim(key: Key): string {
    return oneLine([this.cell(key)].flat().join(', '));
  }

  text(key: Key): string {
    const text = this.verbatim(key);
    return UNKNOWN.test(text) ? '' : text;
  }

  paragraphs(key: Key): string {
    return this.text(key) && this.verbatimParagraphs(key);
  }

  verbatimParagraphs(key: Key): string {
    return withoutTextMark([this.cell(key)].flat().join('\n\n'))
      .toWellFormed()
      .replace(/[^\P{Cc}\t\n]/gu, '')
      .trim();
  }

  list(key: Key): string[] {
    const cell = this.cell(key);
    // Python's tools write a list as ['a', 'b'].
    const entries = Array.isArray(cell) ? cell : cell.replace(/^\[(.*)\]$/s, '$1').split(/[,;\n]|\|(?!S\b)/);
    return distinctNames(entries.map((entry) => oneLine(entry).replace(/^(['"])(.*)\1$/, '$2'))).filter(
      (entry) => !UNKNOWN.test(entry),
    );
  }

  date(key: Key): PartialDate | undefined {
    return this.parse(key, 'is not a date', (text) =>
      parsePartialDate(text, this.spellings.get(key)?.dayOrder),
    );
  }

  /** In minor units of the currency that the cell or its heading names, or else of `usualCurrency`. */
  money(key: Key, usualCurrency: string): { amount: number; currency: string } | undefined {
    const inHeading = currencyOf(`0 ${/[([](.*)[)\]]/.exec(this.source.headings[key] ?? '')?.[1] ?? ''}`);
    return this.parse(key, 'is not an amount', (text) => {
      const currency = currencyOf(text) ?? inHeading ?? usualCurrency;
      const amount = parseMoney(text, currency, this.spellings.get(key)?.decimalMark);
      return amount === undefined ? undefined : { amount, currency };
    });
  }

  /** Without the colour codes of a terminal, whose digits and semicolons would otherwise pass for text. */
  private cell(key: Key): Cell {
    const cell = this.source.cells[key] ?? [];
    return Array.isArray(cell) ? cell.map(stripVTControlCharacters) : stripVTControlCharacters(cell);
  }

  private parse<Value>(
    key: Key,
    fault: keyof typeof FAULTS,
    parse: (text: string) => Value | undefined,
  ): Value | undefined {
    const text = this.text(key);
    const value = text && text.length <= 100 ? parse(text) : undefined;
    if (text && value === undefined) this.problems.push(FAULTS[fault](firstCharacters(text, 60)));
    return value;
  }
}

const FAULTS = {
  'is not a date': (value: string) => phrase('“{value}” is not a date, and was left out.', { value }),
  'is not an amount': (value: string) =>
    phrase('“{value}” is not an amount of money, and was left out.', { value }),
};

const damageUnder = (heading: string): Phrase =>
  phrase('The cell under “{heading}” has a damaged character, shown as �. Check the file’s encoding.', {
    heading,
  });

function oneLine(text: string): string {
  const line = text
    .toWellFormed()
    .replace(/[\s\p{Cc}\u200b]+/gu, ' ')
    .trim()
    .normalize();
  // The two ways in which spreadsheets mark a cell as text.
  return withoutTextMark(line.replace(/^="(.*)"$/, '$1'));
}
