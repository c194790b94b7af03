import { createReadStream } from 'node:fs';
import iconv from 'iconv-lite';
import { phrase } from '../../../framework';
import { encodingOf, UnreadableFile } from '../../../framework/tabular';
import type { Reading } from './source';

const PACKED = /^(PK|\x1f\x8b)/; // eslint-disable-line no-control-regex
const DECLARED = /^\s*<\?xml[^>]*encoding=["']([\w.:-]+)["']/i;
// Old databases are full of them, and neither XML nor JSON allows them.
const CONTROL_CHARACTERS = /[^\P{Cc}\t\n\r]+|[\ufffe\uffff]/gu;

/** Bounds the memory that one item of a file can take. */
export const MAX_ITEM_MEGABYTES = 20;

export function refuseLongItem(line: number): never {
  throw new UnreadableFile(
    phrase('Line {line}: one item is over the limit of {megabytes} MB.', {
      line: String(line),
      megabytes: MAX_ITEM_MEGABYTES,
    }),
  );
}

/** The file's text in pieces. */
export async function* piecesOf(reading: Reading): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(await encodingFor(reading));
  for await (const bytes of createReadStream(reading.file)) {
    const piece = decoder.write(bytes as Buffer);
    if (piece.includes('\ufffd') && reading.stage.isFirst('note', 'damage'))
      reading.notes.push(phrase('Some characters in the file are damaged, and show as �.'));
    yield piece.replace(CONTROL_CHARACTERS, '');
  }
  yield decoder.end() ?? '';
}

/** What the bytes show counts for more than what the file declares, as editors do not change the declaration. */
async function encodingFor({ file, encoding, notes }: Reading): Promise<string> {
  const head = (await createReadStream(file, { end: 199, encoding: 'latin1' }).toArray()).join('');
  if (head === '') throw new UnreadableFile(phrase('The file is empty.'));
  if (PACKED.test(head))
    throw new UnreadableFile(phrase('This is a packed file. Unpack it, and import the file inside.'));
  const { name, isGuess } = await encodingOf(file, encoding).catch((error: unknown) => {
    if (encoding || !(error instanceof UnreadableFile)) throw error;
    throw new UnreadableFile(phrase('This is not a text file, so it is not an export.'));
  });
  if (!isGuess) return name;
  const declared = DECLARED.exec(head)?.[1] ?? 'utf-8';
  if (!/^utf/i.test(declared) && iconv.encodingExists(declared))
    return declared.replace(/^iso-8859-1$/i, 'windows-1252');
  notes.push(
    phrase('The file is not Unicode, and was read as {name}. If its accents look wrong, name its encoding.', {
      name,
    }),
  );
  return name;
}
