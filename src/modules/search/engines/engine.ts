import type { SelectQueryBuilder } from 'typeorm';
import type { Database } from '../../../framework';
import type { SearchEntry } from '../entities/search-entry.entity';
import type { Alternatives, Sequence } from '../tokens';

export type EntryQuery = SelectQueryBuilder<SearchEntry>;

export type Row = [entryId: number, document: string];

// Each match costs a look at its item's row, and a common word is in most of them. So they are read a block at a time.
export const BLOCK = 200;

// Well within the 16 MB that MySQL takes in one statement by default.
const CHARACTERS_PER_STATEMENT = 2_000_000;

/** The database's own full-text index, in the table `search_tokens`. It knows tokens, and nothing of words. */
export abstract class Engine {
  protected abstract readonly idColumn: string;

  constructor(protected readonly database: Database) {}

  /** Keeps the entries that have all that is required, in whichever order is the quickest to read. */
  abstract require(query: EntryQuery, required: Alternatives[]): EntryQuery;

  /**
   * At least the first `limit` of those entries, and some perhaps twice. The best come first, or the newest where
   * ranking every match would take long, and would tell little.
   */
  abstract best<Found>(query: EntryQuery, required: Alternatives[], limit: number): Promise<Found[]>;

  /** Leaves out the entries that have any of the sequences. */
  abstract exclude(query: EntryQuery, sequences: Sequence[]): void;

  /** The statement that stores rows, in place of any with the same ids. */
  protected abstract storing(values: string): string;

  async store(rows: Row[]): Promise<void> {
    let group: Row[] = [];
    let size = 0;
    for (const row of rows) {
      group.push(row);
      size += row[1].length;
      if (size < CHARACTERS_PER_STATEMENT && row !== rows.at(-1)) continue;
      await this.database.query(this.storing(group.map(() => '(?, ?)').join()), group.flat());
      [group, size] = [[], 0];
    }
  }

  async remove(entryIds: number[]): Promise<void> {
    const places = entryIds.map(() => '?').join();
    await this.database.query(`DELETE FROM search_tokens WHERE ${this.idColumn} IN (${places})`, entryIds);
  }
}
