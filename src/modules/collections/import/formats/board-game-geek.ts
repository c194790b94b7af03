import { phrase } from '../../../../framework';
import type { PartialDate } from '../../../../framework/time';
import { outsideIdsIn } from '../../../games';
import type { Status } from '../../entities/entry.entity';
import type { Cells, Column } from '../collection-columns';
import { isYes, squeezed, withoutEmptyDecimals } from '../vocabulary';
import { Spreadsheet } from './spreadsheet';

const WISHES: Column[] = ['wishlist', 'wantInTrade', 'wantToBuy', 'preordered'];

/** BoardGameGeek ticks a column for each list, and writes 0 for a rating, a year or a quantity that is not given. */
export class BoardGameGeek extends Spreadsheet {
  static override readonly label = phrase('The file was read as a BoardGameGeek export.');

  static wrote = (cells: Cells): boolean =>
    squeezed(cells.heading('title') ?? '') === 'objectname' && cells.heading('objectId') !== undefined;

  protected override readonly remarks = this.unlessZero([
    ...(['rating', 'plays', 'previouslyOwned', 'forTrade'] as const),
    ...(['wishlistComment', 'privateComment'] as const),
  ]);

  protected override outsideIds(): string[] {
    const id = this.digitsIn('objectId');
    return /^[1-9]\d{0,9}$/.test(id) ? [`bgg:${id}`] : outsideIdsIn(this.cells, 'objectId', 'bgg');
  }

  /** The column `year` is that of the edition. Go and chess are older than any date here. */
  protected override releaseDate(): PartialDate | null {
    return /^(1\d|2[01])\d\d$/.exec(this.digitsIn('yearPublished'))?.[0] ?? null;
  }

  protected override status(): Status | null {
    const isTicked = (column: Column): boolean => isYes(this.cells.text(column)) ?? false;
    if (!isTicked('owned') && WISHES.some(isTicked)) return 'wishlist';
    return isTicked('wantToPlay') ? 'backlog' : null;
  }

  protected override quantity(): number | undefined {
    const quantity = super.quantity();
    return quantity === 0 ? undefined : quantity;
  }

  protected override copyNote(): string {
    return this.cells.text('conditionText');
  }

  /** A spreadsheet may have grouped them in thousands. */
  private digitsIn(column: Column): string {
    return withoutEmptyDecimals(this.cells.text(column)).replace(/(?<=\d)[.,'’ ](?=\d{3})/g, '');
  }
}
