import { type Phrase, phrase } from '../../../framework';
import { MAX_ADDRESS_LENGTH } from '../addresses/address';
import { type ArticleEntry, type Entry, skipped, type Written } from '../reading/entries';
import type { Stage } from '../reading/stage';
import { digestOf, percentDecoded } from '../reading/values';
import type { XmlElement } from '../reading/xml-element';
import { lineOf } from '../text/parse-html';
import { footnotesOf } from './blocks';
import type { Board } from './board';
import type { Channel } from './channel';
import { type Item, itemId } from './item';

interface Export {
  stage: Stage;
  channel: Channel;
  board: Board;
}

const PUBLIC = ['publish', 'future'];
const COMMENT_STATES = new Map<string, Written['state']>([
  ['1', 'shown'],
  ['spam', 'hidden'],
  ['trash', 'binned'],
]);

/** Puts an item and its comments on the stage. */
export function addItem(item: Item, site: Export): void {
  const { stage, board } = site;
  if (item.type === 'forum') board.addForum(item);
  else stage.add(entryOf(item, site));
  for (const comment of item.element.all('wp:comment')) stage.add(commentOf(comment, item, site));
}

function entryOf(item: Item, site: Export): Entry {
  const { type, listing } = item;
  if (item.status === 'auto-draft')
    return skipped(listing, phrase('WordPress started these drafts by itself, and they are empty.'), true);
  switch (type) {
    case 'post':
    case 'page':
      return articleOf(item, type, site);
    case 'topic':
    case 'reply':
      return site.board.messageOf(item, forumAuthorOf(item, site));
    case 'attachment':
      return attachmentOf(item, site);
    case 'wp_block':
      if (item.status === 'publish' && !item.hasPassword) site.stage.setAside('pattern', item.id, item.text);
      return skipped(listing, phrase('A pattern becomes part of each text that uses it.'), true);
    default:
      return skipped(listing, phrase('Items of the type “{type}” have no place here.', { type }), true);
  }
}

const authorOf = ({ element }: Item, { channel }: Export): string | undefined =>
  channel.authorNamed(element.value('dc:creator'), element.line);

function forumAuthorOf(item: Item, site: Export): string | undefined {
  const name = lineOf(item.meta('_bbp_anonymous_name'));
  return name
    ? site.channel.guestNamed(name, item.meta('_bbp_anonymous_email'), item.element.line)
    : authorOf(item, site);
}

function articleOf(item: Item, kind: ArticleEntry['kind'], site: Export): ArticleEntry {
  const { element, status } = item;
  const problems: Phrase[] = [];
  if (item.hasPassword) problems.push(phrase('It had a password, so it is a draft here.'));
  else if (status === 'private') problems.push(phrase('It was private, so it is a draft here.'));
  return {
    ...item.listing,
    kind,
    problems,
    text: item.text + footnotesOf(item.meta('footnotes')),
    author: authorOf(item, site),
    updated: item.timeIn(element, 'wp:post_modified'),
    state: status === 'trash' ? 'binned' : 'shown',
    slug: percentDecoded(element.value('wp:post_name')),
    isPublic: PUBLIC.includes(status) && !item.hasPassword,
    wasPublished: PUBLIC.includes(status) || status === 'private',
    excerpt: lineOf(element.value('excerpt:encoded')),
    categories: site.channel.termsOf(element, 'category'),
    tags: site.channel.termsOf(element, 'tag'),
    cover: itemId(item.meta('_thumbnail_id')),
    takesComments: element.value('wp:comment_status') !== 'closed',
  };
}

function attachmentOf(item: Item, site: Export): Entry {
  const { element, listing } = item;
  const url = URL.parse(element.value('wp:attachment_url') || element.value('guid'), site.channel.url?.href);
  if (!url || !/^https?:$/.test(url.protocol) || url.href.length > MAX_ADDRESS_LENGTH)
    return skipped(listing, phrase('The attachment has no address.'));
  if (!['inherit', 'publish', ''].includes(item.status) || item.hasPassword)
    return skipped(listing, phrase('The attachment was private or in the bin.'));
  site.channel.addHost(url.host);
  site.stage.setAside('upload', url.host + url.pathname);
  return {
    ...listing,
    kind: 'attachment',
    url: url.href,
    parent: item.parent,
    author: authorOf(item, site),
    alt: lineOf(item.meta('_wp_attachment_image_alt')),
    caption: element.value('excerpt:encoded'),
  };
}

function commentOf(comment: XmlElement, item: Item, { channel }: Export): Entry {
  const [name, text] = [lineOf(comment.value('wp:comment_author')), comment.value('wp:comment_content')];
  const date = item.timeIn(comment, 'wp:comment_date') ?? item.date;
  const idOf = (number: string): string | undefined =>
    /^[1-9]/.test(number) ? `comment ${number} on ${item.id}` : undefined;
  const id = idOf(comment.value('wp:comment_id')) ?? `comment ${digestOf(name, date, text)} on ${item.id}`;
  const listing = { id, date, line: comment.line, title: name };
  const type = comment.value('wp:comment_type') || 'comment';
  if (type !== 'comment')
    return skipped(listing, phrase('Comments of the type “{type}” have no place here.', { type }), true);
  if (item.type !== 'post' && item.type !== 'page')
    return skipped(
      listing,
      phrase('Items of the type “{type}” take no comments here.', { type: item.type }),
      true,
    );
  return {
    ...listing,
    kind: 'comment',
    text,
    parent: item.id,
    answers: idOf(comment.value('wp:comment_parent')),
    author: channel.authorNumbered(comment.value('wp:comment_user_id')),
    guest: { name, email: comment.value('wp:comment_author_email') },
    state: COMMENT_STATES.get(comment.value('wp:comment_approved')) ?? 'pending',
  };
}
