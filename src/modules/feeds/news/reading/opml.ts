import { decodeHTMLStrict } from 'entities';
import { groupBy, MAX_TITLE_LENGTH, phrase } from '../../../../framework';
import { UnreadableFile } from '../../../../framework/tabular';
import { escapeMarkup } from '../../../../framework/text';
import { legalInXml } from '../../xml-text';
import { readLooseXml, type XmlElement } from './loose-xml';
import { textOfBytes } from './text-of-bytes';
import { lineOf, webAddressOf } from './tidy';

export const MAX_FOLDER_LENGTH = 100;

export interface Outline {
  title: string;
  /** As the file has it. */
  url: string;
  siteUrl: string | null;
  folder: string;
}

/** The feeds of a reader's list of subscriptions. Of folders in folders, the innermost is kept. */
export async function readOpml(bytes: Buffer): Promise<{ title: string; outlines: Outline[] }> {
  const document = await readLooseXml(await textOfBytes(bytes));
  const [root] = document.descendants(({ name }) => name === 'opml');
  if (!root)
    throw new UnreadableFile(
      phrase('This is not an OPML file: it has no <opml> element. Export one from your feed reader.'),
    );
  return { title: root.first('head')?.first('title')?.text.trim() ?? '', outlines: outlinesIn(root, '') };
}

function outlinesIn(parent: XmlElement, folder: string, found: Outline[] = []): Outline[] {
  for (const element of parent.children) {
    const {
      text = '',
      title = '',
      xmlurl = strayAddressIn(element),
      htmlurl,
      type = '',
    } = element.attributes;
    const name = decodeHTMLStrict(text.trim() || title);
    const isFeed = xmlurl !== undefined || (/^(rss|atom)$/i.test(type) && element.children.length === 0);
    if (isFeed) {
      const siteUrl = webAddressOf(htmlurl) ?? null;
      found.push({ title: lineOf(name, MAX_TITLE_LENGTH), url: xmlurl ?? '', siteUrl, folder });
    }
    outlinesIn(element, isFeed ? folder : lineOf(name, MAX_FOLDER_LENGTH) || folder, found);
  }
  return found;
}

/** Markup that nobody escaped in a description ends the tag early, and leaves the rest of it as text. */
function strayAddressIn({ content }: XmlElement): string | undefined {
  const text = content.filter((part) => typeof part === 'string').join('');
  return /\sxmlUrl="([^"]*)"/i.exec(text)?.[1];
}

/** OPML 2.0. */
export function writeOpml(title: string, outlines: Outline[]): string {
  const body = [...groupBy(outlines, ({ folder }) => folder)].flatMap(([folder, feeds]) => {
    const lines = feeds.map(feedLine);
    return folder ? [`<outline text="${xml(folder)}">`, ...lines.map(indented), '</outline>'] : lines;
  });
  const parts = [`<head><title>${xml(title)}</title></head>`, '<body>', ...body.map(indented), '</body>'];
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
  return [declaration, '<opml version="2.0">', ...parts.map(indented), '</opml>', ''].join('\n');
}

function feedLine({ title, url, siteUrl }: Outline): string {
  const site = siteUrl ? ` htmlUrl="${xml(siteUrl)}"` : '';
  return `<outline type="rss" text="${xml(title)}" title="${xml(title)}" xmlUrl="${xml(url)}"${site}/>`;
}

const xml = (text: string): string => escapeMarkup(legalInXml(text));
const indented = (line: string): string => `  ${line}`;
