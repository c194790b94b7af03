import type { ContentRef, Phrase } from '../../../framework';
import type { Writing, WritingType } from '../../writing';
import type { Body, WrittenEntry } from './bodies.service';
import type { Placed } from './ledger.service';
import type { Move, Result } from './move';

/** An entry on its way in, with the row that is made of it. */
export interface Arrival<Wanted, Item> {
  entry: Wanted;
  item: Item;
  isNew: boolean;
  title: string;
  body: Body;
  /** The member who wrote it, even where the item keeps no author. */
  writerId?: number;
  problems: Phrase[];
}

/** What sets one kind of writing apart. `WritingImporter` does the rest. */
export interface WritingKind<Wanted extends WrittenEntry, Item extends Writing> {
  readonly content: WritingType<Item>;
  /** The most characters that its editor saves. */
  readonly maxLength: number;

  /** For a batch: gives the columns that say where a new item belongs, or why it cannot come. */
  homesFor?(move: Move, entries: Wanted[], placed: Placed): Promise<(entry: Wanted) => Home<Item>>;

  /** The columns that follow the export, when the item is new and when a later export has changed it. */
  columnsOf?(entry: Wanted, title: string, body: string): Partial<Item>;

  /** In the transaction, before the rows are stored. */
  prepare?(move: Move, arrivals: Arrival<Wanted, Item>[]): Promise<void>;

  /** In the transaction, once the rows have their ids. `idOf` gives that of any entry which has arrived. */
  attach?(move: Move, arrivals: Arrival<Wanted, Item>[], idOf: IdOf): Promise<void>;

  /** What its old addresses lead to, if not the writing itself. */
  shownAs?(item: Item): ContentRef;
}

export type Home<Item> = { columns: Partial<Item> } | Result;

export type IdOf = (entryId: string | undefined) => number | undefined;
