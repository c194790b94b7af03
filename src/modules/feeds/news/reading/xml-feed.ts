import { decodeHTMLStrict } from 'entities';
import { escapeMarkup } from '../../../../framework/text';
import type { XmlElement } from './loose-xml';
import { withinLimit, type WrittenEntry, type WrittenFeed } from './written-feed';

const ROOTS = ['rss', 'rdf:rdf', 'rdf', 'feed', 'atom:feed'];
const ENTRIES = ['item', 'entry', 'atom:entry'];
const TITLES = [...inAtomToo('title'), 'dc:title', 'media:title'];
const DATES = [
  'pubdate',
  ...inAtomToo('published', 'issued'),
  'dc:date',
  ...inAtomToo('updated', 'modified'),
];
const TEXTS = ['description', ...inAtomToo('summary', 'content'), 'content:encoded', 'dc:description'];
const PLAIN_TEXTS = ['media:description', 'itunes:summary', 'itunes:subtitle'];
const FORMATTED = /<\/(a|b|i|p|em|strong|span|cite|code|su[bp])>|<br\s*\/?>/i;

/** RSS 0.9x, 1.0 and 2.0, and Atom 0.3 and 1.0. Feeds mix their elements freely, so one reader takes them all. */
export function xmlFeedIn(document: XmlElement): WrittenFeed | undefined {
  const [root] = document.descendants(({ name }) => ROOTS.includes(name));
  if (!root) return undefined;
  const [channel = root] = root.all('channel');
  return {
    title: titleOf(channel),
    link: linksOf(channel)[0] ?? '',
    base: channel.attributes['xml:base'] ?? root.attributes['xml:base'],
    entries: withinLimit(root.descendants(({ name }) => ENTRIES.includes(name))).map(entryOf),
  };
}

function entryOf(entry: XmlElement): WrittenEntry {
  const guid = entry.first('guid', ...inAtomToo('id'));
  const id = (guid?.text ?? entry.attributes['rdf:about'] ?? '').trim();
  const isPermalink = /^https?:/i.test(id) && guid?.attributes.ispermalink !== 'false';
  const enclosures = entry.all('enclosure').map(({ attributes }) => attributes.url ?? '');
  const plainTexts = [entry, ...entry.all('media:group')].flatMap((holder) => holder.all(...PLAIN_TEXTS));
  return {
    id,
    title: titleOf(entry),
    links: [...linksOf(entry), ...(isPermalink ? [id] : []), ...enclosures],
    dates: entry.all(...DATES).map(({ text }) => text),
    texts: [...entry.all(...TEXTS).map(textOf), ...plainTexts.map(({ text }) => asHtml(text))],
    base: entry.attributes['xml:base'],
  };
}

function titleOf(holder: XmlElement): string {
  const title = holder.first(...TITLES);
  if (!title) return '';
  return /html/.test(title.attributes.type ?? '') ? title.html : asHtml(title.text);
}

/** RSS has HTML without saying so, and Atom says what it has. */
function textOf(element: XmlElement): string {
  const { type = /summary|content$/.test(element.name) ? 'text' : 'html' } = element.attributes;
  if (/html/.test(type) || element.children.length > 0) return element.html;
  return type.startsWith('text') ? asHtml(element.text) : '';
}

/** For what should be plain text, and often has entities or a little markup all the same. `<Player2>` stays. */
function asHtml(text: string): string {
  return FORMATTED.test(text) ? text : escapeMarkup(text).replace(/&amp;(?=#?\w+;)/g, '&');
}

function linksOf(holder: XmlElement): string[] {
  return holder
    .all(...inAtomToo('link'))
    .filter(({ attributes: { rel = 'alternate' } }) => rel === 'alternate')
    .sort((a, b) => Number(isOtherThanPage(a)) - Number(isOtherThanPage(b)))
    .map((link) => decodeHTMLStrict(link.attributes.href ?? link.text).trim())
    .filter(Boolean);
}

const isOtherThanPage = ({ attributes: { type = 'text/html' } }: XmlElement): boolean =>
  !type.includes('html');

function inAtomToo(...names: string[]): string[] {
  return names.flatMap((name) => [name, `atom:${name}`]);
}
