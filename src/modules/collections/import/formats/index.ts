import type { Cells } from '../collection-columns';
import { BoardGameGeek } from './board-game-geek';
import { GogGalaxy } from './gog-galaxy';
import { Grouvee } from './grouvee';
import { Guildhall } from './guildhall';
import { HowLongToBeat } from './how-long-to-beat';
import { Playnite } from './playnite';
import { PriceCharting } from './price-charting';
import { Spreadsheet } from './spreadsheet';
import { Steam } from './steam';

export function formatOf(cells: Cells): typeof Spreadsheet {
  const formats = [
    Guildhall,
    BoardGameGeek,
    PriceCharting,
    Grouvee,
    HowLongToBeat,
    GogGalaxy,
    Playnite,
    Steam,
  ];
  return formats.find((format) => format.wrote(cells)) ?? Spreadsheet;
}
