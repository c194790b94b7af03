import { phrase } from '../../../../framework';
import { outsideIdsIn } from '../../../games';
import type { Cells, Column } from '../collection-columns';
import { pcStoreNamed, squeezed } from '../vocabulary';
import { type Place, Spreadsheet } from './spreadsheet';

/** What PowerShell writes in place of a list. */
const TYPE_NAME = /^System\.\w+[.[]/;

/** All together, these are Playnite's however they are spaced. */
const FIELDS: [Column, string][] = [
  ['status', 'completionstatus'],
  ['time', 'playtime'],
  ['platforms', 'platforms'],
  ['store', 'source'],
];

/** Playnite's exporters write whichever fields of its game model they were asked for. It counts time in seconds. */
export class Playnite extends Spreadsheet {
  static override readonly label = phrase('The file was read as a Playnite export.');

  static wrote(cells: Cells): boolean {
    // Written as one word, these are the names of its fields and not a person's headings.
    const isField = (column: Column, name: string): boolean => cells.heading(column)?.toLowerCase() === name;
    return (
      isField('title', 'name') &&
      (isField('status', 'completionstatus') ||
        (isField('released', 'releasedate') && isField('time', 'playtime')) ||
        (isField('status', 'completion status') && isField('store', 'sources')) ||
        FIELDS.every(([column, name]) => squeezed(cells.heading(column) ?? '') === name) ||
        cells.heading('playniteOnly') !== undefined)
    );
  }

  protected override readonly remarks: Column[] = TYPE_NAME.test(this.cells.text('categories'))
    ? []
    : ['categories'];
  protected override readonly usualUnit = 'seconds';
  protected override readonly isPlayedFinished = false;

  protected override outsideIds(): string[] {
    const store = pcStoreNamed(this.cells.text('store'));
    return store === 'Steam' || store === 'GOG'
      ? outsideIdsIn(this.cells, 'gameId', store)
      : super.outsideIds();
  }

  protected override platforms(): string[] {
    return TYPE_NAME.test(this.cells.text('platforms')) ? [] : super.platforms();
  }

  /** A game from a store lists every platform that it runs on, and is one copy all the same. */
  protected override places(): Place[] {
    return super.places().slice(0, this.cells.text('store') ? 1 : undefined);
  }
}
