import { phrase } from '../../../../framework';
import type { Condition } from '../../entities/copy.entity';
import type { Cells } from '../collection-columns';
import { squeezed } from '../vocabulary';
import { type Place, Spreadsheet } from './spreadsheet';

const EDITION = /(?<=\S) ?\[([^[\]]+)\]/g;
const REGION = /^(PAL|JP|Asian English) /i;

// Any other wording names a flaw, such as scratches or writing.
const CONDITIONS = new Map<string, Condition | null>([
  ['', null],
  ['noblemishes', 'mint'],
  ['normalwear', 'good'],
]);

/** PriceCharting lists products: a game's edition is part of its name, and its region part of its console's. */
export class PriceCharting extends Spreadsheet {
  static override readonly label = phrase('The file was read as a PriceCharting export.');

  static wrote = (cells: Cells): boolean =>
    squeezed(cells.heading('title') ?? '') === 'productname' &&
    squeezed(cells.heading('platforms') ?? '') === 'consolename';

  protected override readonly remarks = this.unlessZero(['cost', 'folder']);

  protected override title(): string {
    return super.title().replace(EDITION, '');
  }

  protected override places(): Place[] {
    const platform = this.cells.text('platforms').replace(REGION, '');
    return [{ platform: platform.replace(/^PC Games$/i, 'PC'), store: '' }];
  }

  protected override condition(): Condition | null {
    if (/^new\b/i.test(this.cells.text('includes'))) return 'sealed';
    return this.flaw() ? 'fair' : (CONDITIONS.get(squeezed(this.cells.text('wear'))) ?? super.condition());
  }

  protected override copyNote(): string {
    const editions = [...super.title().matchAll(EDITION)].map(([, edition]) => edition);
    const region = REGION.exec(this.cells.text('platforms'))?.[1];
    return [...editions, region, this.cells.text('includes'), this.flaw()].filter(Boolean).join(' · ');
  }

  private flaw(): string {
    const wear = this.cells.text('wear');
    return CONDITIONS.has(squeezed(wear)) ? '' : wear;
  }
}
