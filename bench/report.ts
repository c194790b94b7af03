import { say } from '../src/framework/console';

export const whole = (value: number): string => Math.round(value).toLocaleString('en');
export const percent = (ratio: number): string => `${(ratio * 100).toFixed(ratio < 0.1 ? 1 : 0)}%`;
export const times = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 1 : 0)}×`;

/** Markdown, a row at a time, so that a long run shows how it is going. */
export function printHeadings(...headings: string[]): void {
  say('');
  printRow(...headings);
  printRow(...headings.map(() => '---'));
}

export function printRow(...cells: string[]): void {
  say(`| ${cells.join(' | ')} |`);
}
