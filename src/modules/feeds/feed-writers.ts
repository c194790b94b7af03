import type * as Feedsmith from 'feedsmith';
import { escapeMarkup } from '../../framework/text';
import { type FeedFormat, MEDIA_TYPES } from './feed-format';

export interface Entry {
  id: string;
  url: string;
  title: string;
  summary: string;
  html: string;
  cover?: string;
  author?: { name: string; url?: string };
  published: Date;
  updated: Date;
}

/** A feed in no format yet. Its addresses are absolute, and its texts are legal in XML. */
export interface Feed {
  id: string;
  url: string;
  pageUrl: string;
  title: string;
  publisher: string;
  description: string;
  updated: Date;
  entries: Entry[];
}

type Writer = (feedsmith: typeof Feedsmith, feed: Feed) => string;

/** In Media RSS, as RSS's own enclosure must give its length. */
const mediaOf = (
  cover?: string,
): { contents: { url: string; type: string; medium: string }[] } | undefined =>
  cover ? { contents: [{ url: cover, type: 'image/webp', medium: 'image' }] } : undefined;

const atom: Writer = ({ generateAtomFeed }, feed) =>
  generateAtomFeed({
    id: feed.id,
    title: { value: feed.title },
    subtitle: { value: feed.description },
    updated: feed.updated,
    // Atom requires an author, and this one stands in where an entry has none.
    authors: [{ name: feed.publisher }],
    links: [
      { rel: 'alternate', type: 'text/html', href: feed.pageUrl },
      { rel: 'self', type: MEDIA_TYPES.atom, href: feed.url },
    ],
    entries: feed.entries.map(({ id, url, title, summary, html, cover, author, published, updated }) => ({
      id,
      published,
      updated,
      title: { value: title },
      links: [{ rel: 'alternate', type: 'text/html', href: url }],
      authors: author && [{ name: author.name, uri: author.url }],
      summary: { value: summary },
      content: html ? { type: 'html', value: html } : undefined,
      media: mediaOf(cover),
    })),
  });

const rss: Writer = ({ generateRssFeed }, feed) =>
  generateRssFeed({
    title: feed.title,
    link: feed.pageUrl,
    description: escapeMarkup(feed.description),
    lastBuildDate: feed.updated,
    atom: { links: [{ rel: 'self', type: MEDIA_TYPES.rss, href: feed.url }] },
    items: feed.entries.map(({ id, url, title, summary, html, cover, author, published }) => ({
      title,
      link: url,
      guid: { value: id, isPermaLink: false },
      pubDate: published,
      // Readers take a description for HTML, an item's as well as the channel's.
      description: escapeMarkup(summary),
      content: { encoded: html },
      media: mediaOf(cover),
      // RSS's own author element must hold an e-mail address.
      dc: author && { creators: [author.name] },
    })),
  });

const json: Writer = ({ generateJsonFeed }, feed) => {
  const { items = [], ...head } = generateJsonFeed({
    title: feed.title,
    description: feed.description,
    home_page_url: feed.pageUrl,
    feed_url: feed.url,
    items: feed.entries.map(({ id, url, title, summary, html, cover, author, published, updated }) => ({
      id,
      url,
      title,
      summary,
      content_html: html,
      image: cover,
      authors: author && [author],
      date_published: published,
      date_modified: updated,
    })),
  }) as { items?: object[] };
  // Feedsmith leaves out what is empty, but JSON Feed requires the items and their content.
  return JSON.stringify({ ...head, items: items.map((item) => ({ content_html: '', ...item })) });
};

const WRITERS: Record<FeedFormat, Writer> = { atom, rss, json };

export async function writeFeed(format: FeedFormat, feed: Feed): Promise<string> {
  return WRITERS[format](await import('feedsmith'), feed);
}
