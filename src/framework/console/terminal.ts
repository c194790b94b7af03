import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';

/** Text from a file or a member cannot move the cursor or recolour the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export function say(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

export function warn(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** Redraws one line on a terminal, and clears it when done. It shows nothing in a pipe. */
export function showProgress(label: string, done: number, total: number): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${done < total ? `${label}: ${done} of ${total}` : ''}`);
}

/** The first line of standard input. On a terminal it asks, and does not show what is typed. */
export async function readSecret(prompt: string): Promise<string> {
  const { isTTY } = process.stdin;
  if (isTTY) process.stderr.write(prompt);
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: nowhere, terminal: isTTY });
  lines.on('SIGINT', () => lines.close());
  const first = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (isTTY) process.stderr.write('\n');
  return first.done ? '' : first.value.replace(/^\ufeff/, '');
}
