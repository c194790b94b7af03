import { type CollectionRow, digestOf, type ImportedCopy, nameKeyOf } from './collection-row';

/** Counts the copies of one file that are alike, so that each becomes a copy of its own, and only once. */
export class RepeatedCopies {
  private readonly counts = new Map<string, number>();

  /** Rows that differ in how the game was played are playthroughs of one copy. */
  counted(row: CollectionRow): CollectionRow {
    const { status, minutes, startedOn, finishedOn } = row;
    const count = (copy: ImportedCopy): ImportedCopy => {
      // A store's library holds a game once, however often an export lists it.
      if (copy.number || (copy.store && copy.format === 'digital')) return copy;
      const key = digestOf([nameKeyOf(row), status, minutes, startedOn, finishedOn, copy]);
      const repeat = (this.counts.get(key) ?? 0) + 1;
      this.counts.set(key, repeat);
      return repeat > 1 ? { ...copy, repeat } : copy;
    };
    return { ...row, copies: row.copies.map(count) };
  }
}
