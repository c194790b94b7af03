import iconv from 'iconv-lite';
import { encodingOfBytes } from '../../../../framework/tabular';

const IN_CONTENT_TYPE = /charset\s*=\s*["']?([\w.:-]+)/i;
const IN_DECLARATION = /<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.:-]+)/i;
// What servers say when nobody has told them, and what browsers read as windows-1252.
const LATIN_1 = /^(iso[-_]?8859[-_]?1|latin-?1|(us-)?ascii)$/i;

/** A document's text, by its own bytes first, then by what the server and the document say of them. */
export async function textOfBytes(bytes: Buffer, contentType = ''): Promise<string> {
  const names = [
    IN_CONTENT_TYPE.exec(contentType)?.[1],
    IN_DECLARATION.exec(bytes.toString('latin1', 0, 1024))?.[1],
  ].filter((name) => name !== undefined);
  // Its bytes are all ASCII, so nothing but the name gives it away.
  if (names.some((name) => /^iso-2022-jp$/i.test(name))) return new TextDecoder('iso-2022-jp').decode(bytes);
  const codePages = names.filter((name) => !/^u(tf|cs)/i.test(name) && iconv.encodingExists(name));
  const declared = codePages.find((name) => !LATIN_1.test(name)) ?? (codePages[0] && 'windows-1252');
  return iconv.decode(bytes, await encodingOfBytes(bytes, declared));
}
