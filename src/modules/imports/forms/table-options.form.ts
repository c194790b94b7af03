import { type Command, Option } from 'commander';
import { Line, OneOf } from '../../../framework';
import type { ReadingOptions } from '../../../framework/tabular';

/** What settles a spreadsheet that could be read in two ways. The partial `imports/table-options` has its fields. */
export class TableOptionsForm {
  @OneOf(['', 'day-first', 'month-first'])
  dateOrder: '' | 'day-first' | 'month-first' = '';

  @OneOf(['', 'point', 'comma'])
  decimal: '' | 'point' | 'comma' = '';

  @Line({ max: 30, optional: true })
  encoding = '';
}

export function addTableOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--date-order <order>', 'for dates such as 01/02/2024').choices([
        'day-first',
        'month-first',
      ]),
    )
    .addOption(new Option('--decimal <mark>', 'for amounts such as 1.234').choices(['point', 'comma']))
    .option('--encoding <name>', 'for a file that is not Unicode, such as windows-1250');
}

export function readingOptionsOf({ dateOrder, decimal, encoding }: TableOptionsForm): ReadingOptions {
  const decimalMark = ({ '': undefined, point: '.', comma: ',' } as const)[decimal];
  return { dayOrder: dateOrder || undefined, decimalMark, encoding: encoding || undefined };
}
