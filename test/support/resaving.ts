import { delimitedLines } from '../../src/framework/tabular/delimited';

const asIs = (cell: string) => cell;
const inGerman = (cell: string) =>
  cell
    .replace(/^true$/i, 'WAHR')
    .replace(/^false$/i, 'FALSCH')
    .replace(/^(\d+)\.(\d\d?)$/, '$1,$2')
    .replace(/^(\d{4})-(\d\d)-(\d\d)/, '$3.$2.$1');

function textOf(rows: string[][], separator: string, spell = asIs) {
  const quoted = (cell: string) => (/[",;\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((cells) => `${cells.map(spell).map(quoted).join(separator)}\r\n`).join('');
}

/** A file as it is, and as spreadsheets save it again, by the name of each way. */
export async function resaved(text: string, separator = ','): Promise<[string, Buffer][]> {
  const rows = [];
  for await (const { cells } of delimitedLines([text], separator)) rows.push(cells);
  const shouted = (cell: string) => cell.replace(/^(true|false)$/, (word) => word.toUpperCase());
  const padded = [['Export'], [], ...rows.map((cells) => [...cells, '', '']), ['', '']];
  return [
    ['as exported', Buffer.from(text)],
    ['with a byte order mark', Buffer.from(`\ufeff${textOf(rows, ',', shouted)}`)],
    ['in German', Buffer.from(textOf(rows, ';', inGerman), 'latin1')],
    ['as Unicode text', Buffer.from(`\ufeff${textOf(rows, '\t')}`, 'utf16le')],
    ['with a title and empty cells', Buffer.from(textOf(padded, ','))],
    [
      'with headings in capitals, and its columns reversed',
      Buffer.from(
        textOf(
          rows
            .with(
              0,
              rows[0].map((cell) => cell.toUpperCase()),
            )
            .map((cells) => cells.toReversed()),
          ',',
        ),
      ),
    ],
    ['with decimals', Buffer.from(textOf(rows, ',', (cell) => cell.replace(/^(-?1|0)$/, '$&.00')))],
  ];
}
