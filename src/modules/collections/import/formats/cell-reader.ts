import { phrase } from '../../../../framework';
import type { ReadingOptions } from '../../../../framework/tabular';
import { characterCount, firstCharacters, wordsOf } from '../../../../framework/text';
import type { Rejoiner } from '../../../games';
import { parsePlayTime, type TimeUnit, unitNamed } from '../../play-time';
import type { Cells, Column } from '../collection-columns';
import { withoutEmptyDecimals } from '../vocabulary';

export interface CollectionReading extends ReadingOptions {
  rejoinPlatforms?: Rejoiner;
}

/** Reads the kinds of value that a collection's cells hold, and reports those that it cannot. */
export abstract class CellReader {
  protected readonly usualUnit: TimeUnit = 'hours';
  /** The columns whose value has no field here. */
  protected readonly unknownWords: Column[] = [];

  constructor(
    protected readonly cells: Cells,
    protected readonly options: CollectionReading,
  ) {}

  protected minutesIn(column: Column): number | null {
    const text = this.cells.text(column);
    const words = wordsOf(this.cells.heading(column) ?? '');
    // As in `gameMins`, whatever its case.
    const ending = /(mins|minutes|seconds|hours)$/.exec(words.join(''))?.[0] ?? '';
    const unit = [...words, ending].map(unitNamed).find(Boolean) ?? this.usualUnit;
    const minutes = text.length <= 40 ? parsePlayTime(text, unit, this.options.decimalMark) : undefined;
    if (text && minutes === undefined) {
      const value = firstCharacters(text, 60);
      this.cells.problems.push(
        /^\d+[.,]\d{3}$/.test(text)
          ? phrase(
              'The hours “{value}” could have decimals or thousands, and were left out. Set the decimal mark: --decimal point or comma.',
              { value },
            )
          : phrase('“{value}” is not a time played, and was left out.', { value }),
      );
    }
    // Libraries write 0 for a game that was never started.
    return minutes === 0 ? null : (minutes ?? null);
  }

  protected within(text: string, max: number): string {
    if (characterCount(text) <= max) return text;
    this.cells.problems.push(
      phrase('“{start}…” has more than {max} characters, and was left out.', {
        start: firstCharacters(text, 30),
        max,
      }),
    );
    return '';
  }

  protected word<Value>(column: Column, meaningOf: (text: string) => Value | undefined): Value | undefined {
    const text = this.cells.text(column);
    const meaning = meaningOf(text);
    if (text && meaning === undefined) {
      this.unknownWords.push(column);
      this.cells.problems.push(
        phrase('“{value}” under “{heading}” has no match here, and was kept in the notes.', {
          value: firstCharacters(text, 60),
          heading: this.cells.heading(column) ?? '',
        }),
      );
    }
    return meaning;
  }

  protected unlessZero(columns: Column[]): Column[] {
    return columns.filter((column) => withoutEmptyDecimals(this.cells.text(column)) !== '0');
  }
}
