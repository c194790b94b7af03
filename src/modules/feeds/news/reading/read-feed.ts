import { setImmediate as letOthersRun } from 'node:timers/promises';
import { chunked, MAX_TITLE_LENGTH, phrase } from '../../../../framework';
import { EXCERPT_LENGTH, plainText } from '../../../../framework/markup';
import { UnreadableFile } from '../../../../framework/tabular';
import { parseFeedDate } from './feed-date';
import { jsonFeedIn } from './json-feed';
import { readLooseXml, TEXT_READ } from './loose-xml';
import { textOfBytes } from './text-of-bytes';
import { lineOf, webAddressOf } from './tidy';
import type { WrittenEntry, WrittenFeed } from './written-feed';
import { xmlFeedIn } from './xml-feed';

export const MAX_ENTRIES = 1000;
const DATES_AT_A_TIME = 50;
const CANDIDATES_TRIED = 5;
const WITHOUT_PROSE = ['script', 'style', 'head', 'iframe', 'object', 'svg', 'video', 'audio', 'figcaption'];
// Read as HTML, `?a=1&region` would end in `®ion`.
const BARE_AMPERSAND = /&(?!#|\w{1,32};|nbsp)/g;
const STAND_IN_TITLE_LENGTH = 80;

/** Nothing but plain text and checked addresses is kept, so no markup or picture of another site reaches a page. */
export interface FeedEntry {
  id: string;
  /** Empty only for an entry that has no text and no link either. */
  title: string;
  summary: string;
  url: string | null;
  date?: Date;
}

export interface ReadFeed {
  title: string;
  siteUrl: string | null;
  /** In the feed's own order. */
  entries: FeedEntry[];
}

export interface FeedDocument {
  body: Buffer;
  url: string;
  contentType?: string;
}

interface DatedEntry {
  entry: WrittenEntry;
  date?: Date;
}

/** Decode, parse, normalise. What is no feed gives an `UnreadableFile`. */
export async function readFeed({ body, url, contentType }: FeedDocument): Promise<ReadFeed> {
  const feed = await parse((await textOfBytes(body, contentType)).trim());
  const base = webAddressOf(feed.base, url) ?? url;
  const entries: FeedEntry[] = [];
  for (const { entry, date } of await newestOf(feed.entries)) {
    entries.push({ ...normalise(entry, base), date });
    await letOthersRun();
  }
  const title = lineOf(wordsIn(feed.title), MAX_TITLE_LENGTH);
  return { title, siteUrl: webAddressOf(feed.link, base) ?? null, entries };
}

async function parse(text: string): Promise<WrittenFeed> {
  if (!text) throw new UnreadableFile(phrase('The answer is empty.'));
  const feed = text.startsWith('{') ? jsonFeedIn(text) : xmlFeedIn(await readLooseXml(text));
  if (feed) return feed;
  throw new UnreadableFile(
    /<(!doctype )?html/i.test(text.slice(0, 1024))
      ? phrase('This is a web page, not a feed.')
      : phrase('This is not an RSS, Atom or JSON feed.'),
  );
}

/** Some feeds hold a site's whole past, and some of those have the oldest first. */
async function newestOf(entries: WrittenEntry[]): Promise<DatedEntry[]> {
  const dated: DatedEntry[] = [];
  for (const chunk of chunked(entries, DATES_AT_A_TIME)) {
    dated.push(...chunk.map((entry) => ({ entry, date: firstOf(entry.dates, parseFeedDate) })));
    await letOthersRun();
  }
  const timeOf = ({ date }: { date?: Date }): number => date?.getTime() ?? 0;
  const newest = new Set(dated.toSorted((a, b) => timeOf(b) - timeOf(a)).slice(0, MAX_ENTRIES));
  return dated.filter((each) => newest.has(each));
}

function normalise(entry: WrittenEntry, feedBase: string): FeedEntry {
  const base = webAddressOf(entry.base, feedBase) ?? feedBase;
  const url = firstOf(entry.links, (link) => webAddressOf(link, base)) ?? null;
  const summary = firstOf(entry.texts, (html) => lineOf(wordsIn(html), EXCERPT_LENGTH)) ?? '';
  // Microblogs have no titles.
  const title =
    lineOf(wordsIn(entry.title), MAX_TITLE_LENGTH) || lineOf(summary || (url ?? ''), STAND_IN_TITLE_LENGTH);
  return { id: entry.id, title, summary: summary === title ? '' : summary, url };
}

const wordsIn = (html: string): string =>
  plainText(html.slice(0, TEXT_READ).replace(BARE_AMPERSAND, '&amp;'), WITHOUT_PROSE);

function firstOf<Value>(texts: string[], read: (text: string) => Value | undefined): Value | undefined {
  for (const text of texts.filter(Boolean).slice(0, CANDIDATES_TRIED)) {
    const value = read(text);
    if (value) return value;
  }
  return undefined;
}
