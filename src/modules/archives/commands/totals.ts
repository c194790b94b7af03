import type { Totals } from '../../../framework/archive';
import { english } from '../../../framework/i18n';

export function describeTotals({ rows, uploads }: Totals): string {
  const counted = (count: number, noun: string): string =>
    `${english.number(count)} ${noun}${count === 1 ? '' : 's'}`;
  return `${counted(rows, 'row')} and ${counted(uploads, 'upload')}`;
}
