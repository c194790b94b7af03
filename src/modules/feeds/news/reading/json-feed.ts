import { phrase } from '../../../../framework';
import { messageOf } from '../../../../framework/config';
import { UnreadableFile } from '../../../../framework/tabular';
import { escapeMarkup } from '../../../../framework/text';
import { withinLimit, type WrittenEntry, type WrittenFeed } from './written-feed';

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';
const htmlOf = (value: unknown): string => escapeMarkup(textOf(value));

/** JSON Feed 1 and 1.1. */
export function jsonFeedIn(text: string): WrittenFeed | undefined {
  const feed = parse(text);
  if (!isObject(feed) || !textOf(feed.version).includes('jsonfeed.org')) return undefined;
  return {
    title: htmlOf(feed.title),
    link: textOf(feed.home_page_url),
    entries: withinLimit<unknown>(Array.isArray(feed.items) ? feed.items : [])
      .filter(isObject)
      .map(entryOf),
  };
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UnreadableFile(phrase('The JSON is not valid: {cause}', { cause: messageOf(error) }));
  }
}

function entryOf(item: Fields): WrittenEntry {
  const id = textOf(item.id);
  return {
    id,
    title: htmlOf(item.title),
    links: [textOf(item.url), textOf(item.external_url), /^https?:/i.test(id) ? id : ''],
    dates: [textOf(item.date_published), textOf(item.date_modified)],
    texts: [htmlOf(item.summary), textOf(item.content_html), htmlOf(item.content_text)],
  };
}
