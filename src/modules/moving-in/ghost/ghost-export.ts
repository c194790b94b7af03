import { setImmediate as letOthersRun } from 'node:timers/promises';
import { type Phrase, phrase } from '../../../framework';
import { oneLine } from '../../../framework/text';
import { formatLocalTime } from '../../../framework/time';
import { type ArticleEntry, type AuthorEntry, type Entry, skipped } from '../reading/entries';
import type { Reading, Source } from '../reading/source';
import type { Stage } from '../reading/stage';
import { digestOf, percentDecoded, timeOf } from '../reading/values';
import { ghostTreeOf } from './cards';
import { bodyOf } from './documents';
import { readTables, type Row, textIn } from './tables';

const UPLOADED = /^(.*?\/content\/)((?:images|media|files)\/)(?:size\/[^/]+\/(?:format\/\w+\/)?)?(.+\.\w+)$/;
// Part of the text was for members alone.
const GATED = /kg-gated-block:begin[^>]{0,200}nonMember:false/;

/** Reads the JSON export of Ghost 1 to 5. */
export async function readGhost(reading: Reading): Promise<Source> {
  const { stage, notes } = reading;
  await readTables(reading);
  const isPrivate = settingOf(stage, 'is_private') === 'true';
  if (isPrivate) notes.push(phrase('The site had a password, so all its posts and pages are drafts here.'));
  for (const user of stage.allAside<Row>('users')) stage.add(authorOf(user));
  for (const tag of stage.allAside<Row>('tags')) stage.add(tagOf(tag));
  for (const post of stage.allAside<Row>('posts')) {
    const article = articleOf(post, stage);
    stage.add({ ...article, isPublic: article.isPublic && !isPrivate });
    await letOthersRun();
  }

  const url = URL.parse(reading.site ?? '') ?? undefined;
  return {
    name: 'ghost',
    url,
    feeds: { '/rss': 'rss', '/feed': 'rss' },
    treeOf: ({ text }) => ghostTreeOf(text),
    uploadsAt({ host, origin, pathname }) {
      const [, start = '', folder = '', name] = UPLOADED.exec(pathname) ?? [];
      if (!name || (url && host !== url.host)) return [];
      return [{ url: new URL(origin + start + folder + name), path: percentDecoded(folder + name) }];
    },
  };
}

function settingOf(stage: Stage, key: string): string {
  const value = stage.aside<Row>('settings', key)[0]?.value;
  return value === true ? 'true' : textIn(value);
}

const lineIn = (value: unknown): string => oneLine(textIn(value));

const local = (text: string): string => text.replaceAll('__GHOST_URL__', '');

// Every Ghost site has a user 1, so an id alone does not tell two sites apart.
const authorIdOf = (user: Row): string => `author ${(lineIn(user.email) || lineIn(user.slug)).toLowerCase()}`;

function authorOf(user: Row): AuthorEntry {
  const slug = lineIn(user.slug);
  return {
    kind: 'author',
    id: authorIdOf(user),
    line: Number(user.line),
    title: lineIn(user.name) || slug,
    date: timeOf(user.created_at),
    addresses: slug ? [`/author/${slug}`] : [],
    username: slug || lineIn(user.name),
    email: lineIn(user.email),
    bio: lineIn(user.bio),
    website: lineIn(user.website),
    isSuspended: user.status === 'inactive',
  };
}

const isInternal = (tag: Row): boolean => tag.visibility === 'internal' || lineIn(tag.name).startsWith('#');

function tagOf(tag: Row): Entry {
  const [slug, title] = [lineIn(tag.slug), lineIn(tag.name)];
  const listing = {
    id: `tag ${slug || title}`,
    line: Number(tag.line),
    title,
    addresses: slug ? [`/tag/${slug}`] : [],
  };
  return isInternal(tag)
    ? skipped(listing, phrase('Internal tags were never shown, and have no place here.'), true)
    : { ...listing, kind: 'tag', description: lineIn(tag.description) };
}

function articleOf(post: Row, stage: Stage): ArticleEntry {
  const linked = (links: string, column: string, table: string): Row[] =>
    stage
      .aside<Row>(links, textIn(post.id))
      .sort((a, b) => Number(a.sort_order) - Number(b.sort_order))
      .flatMap((link) => stage.aside<Row>(table, textIn(link[column])).slice(0, 1));
  const [author = stage.aside<Row>('users', textIn(post.author_id))[0], ...others] = linked(
    'posts_authors',
    'author_id',
    'users',
  );
  const problems: Phrase[] = [];
  const text = local(bodyOf(post, problems));
  const isRestricted = (textIn(post.visibility) || 'public') !== 'public' || GATED.test(text);
  if (isRestricted) problems.push(phrase('It was for members or subscribers, so it is a draft here.'));
  // One that is yet to be sent has the status of any scheduled post.
  const isMail =
    post.status === 'sent' || Number(stage.aside<Row>('posts_meta', textIn(post.id))[0]?.email_only) === 1;
  if (isMail) problems.push(phrase('It was only sent by e-mail, so it is a draft here.'));
  if (others.length > 0) problems.push(phrase('It had several authors, and stands under the first.'));

  const [slug, uuid] = [lineIn(post.slug), lineIn(post.uuid)];
  const kind = post.type === 'page' || Number(post.page) === 1 ? 'page' : 'post';
  const date = timeOf(post.published_at) ?? timeOf(post.created_at);
  const permalink = kind === 'post' && permalinkOf(post, stage, date);
  return {
    kind,
    id: `post ${uuid || digestOf(post.id, slug)}`,
    line: Number(post.line),
    title: lineIn(post.title),
    date,
    updated: timeOf(post.updated_at),
    addresses: [permalink, slug && `/${slug}`, uuid && `/p/${uuid}`].flatMap((address) => address || []),
    problems,
    text,
    author: author && authorIdOf(author),
    state: 'shown',
    slug,
    isPublic: ['published', 'scheduled'].includes(textIn(post.status)) && !isRestricted && !isMail,
    wasPublished: post.status !== 'draft',
    excerpt: lineIn(post.custom_excerpt),
    categories: [],
    tags: linked('posts_tags', 'tag_id', 'tags').flatMap((tag) => (isInternal(tag) ? [] : lineIn(tag.name))),
    cover: local(lineIn(post.feature_image ?? post.image)) || undefined,
    takesComments: kind === 'post',
  };
}

/** Ghost 1 could put the date into an address. Later versions keep their routes outside the export. */
function permalinkOf(post: Row, stage: Stage, date = 0): string {
  const zone = settingOf(stage, 'active_timezone');
  const [year, month, day] = formatLocalTime(new Date(date), zone || 'UTC').split(/\D/);
  const parts: Record<string, unknown> = { year, month, day, slug: post.slug, id: post.id };
  return settingOf(stage, 'permalinks').replace(/:(\w+)/g, (_, name: string) => lineIn(parts[name]));
}
