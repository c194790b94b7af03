import { setImmediate as letOthersRun } from 'node:timers/promises';
import { Parser } from 'htmlparser2';
import { phrase } from '../../../../framework';
import { UnreadableFile } from '../../../../framework/tabular';
import { escapeMarkup } from '../../../../framework/text';

/** A summary is the opening words, and no honest text has so much markup before them. */
export const TEXT_READ = 20_000;
const MAX_DEPTH = 500;
const MAX_ELEMENTS = 250_000;
const PIECE_LENGTH = 128 * 1024;
const CDATA_OR_STRAY_BRACKET = /<!\[CDATA\[.*?(?:\]\]>|$)|<(?![\p{L}_/!?])/gsu;

/** A file may give these any prefix. Readers know them by the usual one. */
const USUAL_PREFIXES: [namespace: RegExp, prefix: string][] = [
  [/w3\.org\/2005\/atom|purl\.org\/atom\/ns/i, 'atom'],
  [/purl\.org\/dc\//i, 'dc'],
  [/purl\.org\/rss\/1\.0\/modules\/content/i, 'content'],
  [/search\.yahoo\.com\/mrss/i, 'media'],
  [/22-rdf-syntax-ns/i, 'rdf'],
];

export class XmlElement {
  readonly content: (XmlElement | string)[] = [];

  /** Names of elements and attributes are in lower case. */
  constructor(
    readonly name: string,
    readonly attributes: Partial<Record<string, string>> = {},
  ) {}

  get children(): XmlElement[] {
    return this.content.filter((part) => part instanceof XmlElement);
  }

  get text(): string {
    return this.opening((part) => (typeof part === 'string' ? part : ''));
  }

  /** The content as HTML, whether the file has it escaped or as elements. */
  get html(): string {
    if (this.content.every((part) => typeof part === 'string')) return this.text;
    return this.opening((part) =>
      typeof part === 'string' ? escapeMarkup(part).replace(/&amp;(?=\w+;)/g, '&') : part.tag,
    );
  }

  all(...names: string[]): XmlElement[] {
    return names.flatMap((name) => this.children.filter((child) => child.name === name));
  }

  /** The first child with any text, by the order of the names. */
  first(...names: string[]): XmlElement | undefined {
    return this.all(...names).find((child) => child.text.trim());
  }

  /** In the file's order, at any depth, since an element that is not closed swallows the ones after it. */
  descendants(isWanted: (element: XmlElement) => boolean, found: XmlElement[] = []): XmlElement[] {
    for (const child of this.children) {
      if (isWanted(child)) found.push(child);
      child.descendants(isWanted, found);
    }
    return found;
  }

  /** Never more than the opening, or elements that swallow one another would each be read to the file's end. */
  private opening(write: (part: string | { tag: string }) => string): string {
    let [written, left] = ['', TEXT_READ];
    const visit = ({ content }: XmlElement): void => {
      for (const part of content) {
        if (left <= 0) return;
        if (typeof part === 'string') {
          written += write(part.slice(0, left));
          left -= part.length;
        } else {
          const name = part.name.replace(/^[^:]*:/, '');
          left -= name.length;
          written += write({ tag: `<${name}>` });
          visit(part);
          written += write({ tag: `</${name}>` });
        }
      }
    };
    visit(this);
    return written;
  }
}

/**
 * Reads XML as sites really write it: with a bare `&` or `<`, HTML's entities, text before the declaration
 * or missing end tags. The entities that a DOCTYPE declares are never expanded.
 */
export async function readLooseXml(text: string): Promise<XmlElement> {
  const document = new XmlElement('');
  const parser = parserInto(document);
  const mended = text.replace(CDATA_OR_STRAY_BRACKET, (match) => (match === '<' ? '&lt;' : match));
  for (let start = 0; start < mended.length; start += PIECE_LENGTH) {
    if (start > 0) await letOthersRun();
    parser.write(mended.slice(start, start + PIECE_LENGTH));
  }
  parser.end();
  return document;
}

function parserInto(document: XmlElement): Parser {
  const open = [document];
  const prefixes = new Map<string, string>();
  let elements = 0;
  const onopentag = (written: string, attributes: Record<string, string>): void => {
    if (open.length > MAX_DEPTH || ++elements > MAX_ELEMENTS) throw tooIntricate();
    for (const [attribute, value] of Object.entries(attributes)) {
      const usual = attribute.startsWith('xmlns:') && USUAL_PREFIXES.find(([known]) => known.test(value));
      if (usual) prefixes.set(attribute.slice('xmlns:'.length), usual[1]);
    }
    const name = written.replace(/^[^:]+(?=:)/, (prefix) => prefixes.get(prefix) ?? prefix);
    const element = new XmlElement(name, attributes);
    open.at(-1)?.content.push(element);
    open.push(element);
  };
  return new Parser(
    {
      onopentag,
      ontext: (text) => open.at(-1)?.content.push(text),
      onclosetag: () => open.length > 1 && open.pop(),
    },
    { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true },
  );
}

const tooIntricate = (): UnreadableFile =>
  new UnreadableFile(
    phrase('The XML is over the limit of {elements} elements, or of {depth} inside one another.', {
      elements: MAX_ELEMENTS,
      depth: MAX_DEPTH,
    }),
  );
