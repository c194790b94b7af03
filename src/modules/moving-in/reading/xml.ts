import { type Phrase, phrase } from '../../../framework';
import { MEGABYTE } from '../../../framework/storage';
import { UnreadableFile } from '../../../framework/tabular';
import { decoded, hasUnknownEntity, masked, unmasked } from './masking';
import type { Reading } from './source';
import { MAX_ITEM_MEGABYTES, piecesOf, refuseLongItem } from './text-file';
import { XmlElement } from './xml-element';

const MAX_DEPTH = 200;
// An empty element takes four bytes of the file, and fifty times that of memory.
const MAX_ELEMENTS_IN_A_RECORD = 1_000_000;

export interface XmlFormat {
  root: string;
  /** How deep its records are, where the root's own children are at 1. */
  depth: number;
  /** The name of those that matter most. One at another depth would be missed. */
  record: string;
  /** The usual prefix of each namespace, for a file that was saved again with other ones. */
  prefixes: Record<string, RegExp>;
  wrongKind: (line: string) => Phrase;
}

/** Streams the records of an XML file. It reads no DTD, so an entity can name no file and no server. */
export async function readXml(
  reading: Reading,
  format: XmlFormat,
  take: (record: XmlElement) => void,
): Promise<void> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  let rename: ((name: string) => string) | undefined;
  let [emptyLines, recordEnd, elements, hasStarted, hasDoctype] = [0, 0, 0, false, false];
  const line = (): number => parser.line + emptyLines;
  const addText = (text: string): void => {
    if (open.length > format.depth) open.at(-1)?.content.push(text);
  };

  parser.on('doctype', (declaration) => {
    hasDoctype = true;
    if (!declaration.includes('<!ENTITY')) return;
    throw new UnreadableFile(
      phrase('Line {line}: the file declares entities of its own, which no export does.', {
        line: String(line()),
      }),
    );
  });
  parser.on('error', ({ message }) => {
    if (!rename) throw new UnreadableFile(format.wrongKind(String(line())));
    throw new UnreadableFile(
      phrase('Line {line}, column {column}: the XML is broken: {cause}', {
        line: String(line()),
        column: String(parser.column),
        cause: message.replace(/^\d+:\d+: /, '').slice(0, 200),
      }),
    );
  });
  parser.on('opentag', ({ name, attributes }) => {
    const renamed = (rename ??= renamerFor(format, attributes));
    if (open.length === 0 && renamed(name) !== format.root)
      throw new UnreadableFile(format.wrongKind(String(line())));
    const values = Object.fromEntries(
      Object.entries(attributes).map(([key, value]) => [renamed(key), decoded(value)]),
    );
    const element = new XmlElement(renamed(name), values, line());
    if (open.length > MAX_DEPTH || (element.name === format.record && open.length !== format.depth))
      parser.fail(`<${name}> is out of place.`);
    elements = open.length > format.depth ? elements + 1 : 0;
    if (elements > MAX_ELEMENTS_IN_A_RECORD) parser.fail('one item has over a million elements.');
    if (open.length > format.depth) open.at(-1)?.content.push(element);
    open.push(element);
  });
  parser.on('text', (text) => {
    // It may stand for a text that the DTD has.
    if (hasDoctype && hasUnknownEntity(text)) parser.fail('undefined entity.');
    addText(decoded(text));
  });
  parser.on('cdata', (text) => {
    if (swallowsOthers(text, open.at(-1))) parser.fail('a CDATA section is not closed before this one.');
    addText(unmasked(text));
  });
  parser.on('closetag', () => {
    const closed = open.pop();
    if (!closed || open.length !== format.depth) return;
    take(closed);
    recordEnd = parser.position;
  });

  for await (const piece of masked(piecesOf(reading))) {
    // A plug-in's stray empty lines often stand before the declaration.
    const text: string = hasStarted ? piece : piece.trimStart();
    emptyLines += piece.slice(0, piece.length - text.length).split('\n').length - 1;
    hasStarted ||= text !== '';
    parser.write(text);
    if (parser.position - recordEnd > MAX_ITEM_MEGABYTES * MEGABYTE) refuseLongItem(line());
  }
  parser.close();
}

/** A section without an end runs on to that of the next item's, and leaves the XML well-formed. */
function swallowsOthers(section: string, holder?: XmlElement): boolean {
  // A text that quotes a section is split inside the quoted end.
  return section.includes('<![CDATA[') && section.includes(`</${holder?.name}>`) && !section.endsWith(']]');
}

function renamerFor(
  { prefixes }: XmlFormat,
  rootAttributes: Record<string, string>,
): (name: string) => string {
  const usual = new Map<string, string>();
  for (const [name, uri] of Object.entries(rootAttributes)) {
    const [prefix] = Object.entries(prefixes).find(([, pattern]) => pattern.test(uri)) ?? [];
    if (name.startsWith('xmlns:') && prefix !== undefined)
      usual.set(`${name.slice(6)}:`, prefix && `${prefix}:`);
  }
  return (name) => name.replace(/^[^:]+:/, (prefix) => usual.get(prefix) ?? prefix);
}
