import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import {
  Config,
  type Content,
  type ContentRef,
  ContentRegistry,
  type ContentType,
  Document,
  GUEST,
  Settings,
  Subjects,
} from '../../framework';
import { escapeMarkup } from '../../framework/text';
import { memberPath } from '../auth';
import { imagePath } from '../media';
import { type FeedFormat, MEDIA_TYPES } from './feed-format';
import { type Entry, writeFeed } from './feed-writers';
import { feedPath } from './feeds.paths';
import { portableHtml } from './portable-html';
import { legalInXml } from './xml-text';

const ENTRIES = 20;
const COVER_WIDTH = 1600;

/** `cover` names an uploaded image. */
type Covered = Content & { cover?: string | null };

export interface FeedHeading {
  title: string;
  /** The list's own path, below which its feeds are. */
  path: string;
  description?: string;
  /** The item that the list belongs to, where `path` holds its title. The feed's id then outlasts a new title. */
  owner?: ContentRef;
}

export interface FeedSource<Item extends { id: number }> {
  type: ContentType<Item>;
  /** For `GUEST`, newest first. */
  query: SelectQueryBuilder<Item>;
}

/** A feed is always the guest's view: feed readers do not sign in, and often share what they fetch. */
@Injectable()
export class Feeds {
  constructor(
    private readonly config: Config,
    private readonly settings: Settings,
    private readonly registry: ContentRegistry,
    private readonly subjects: Subjects,
  ) {}

  async of<Item extends { id: number }>(
    format: FeedFormat,
    list: FeedHeading & FeedSource<Item>,
  ): Promise<Document> {
    return this.write(format, list, await newestOf(list));
  }

  /** All items of one type, whose list is at `path`. */
  ofType<Item extends { id: number }>(
    format: FeedFormat,
    type: ContentType<Item>,
    path: string,
  ): Promise<Document> {
    return this.of(format, { title: type.label, path, type, query: type.listedFor(GUEST) });
  }

  /** All that is about `subject`, of any content type. */
  async about(format: FeedFormat, subject: Content): Promise<Document> {
    const names = await this.subjects.typesAbout(subject);
    const items: Covered[] = [];
    for (const type of this.registry.types.filter(({ name }) => names.includes(name))) {
      const query = this.subjects.whereAbout(type.listedFor(GUEST), type.name, subject);
      items.push(...(await newestOf({ type, query })));
    }
    const newest = items.sort((a, b) => b.date.getTime() - a.date.getTime()).slice(0, ENTRIES);
    const { title, path, summary: description } = subject;
    return this.write(format, { title, path, description, owner: subject }, newest);
  }

  private async write(format: FeedFormat, heading: FeedHeading, items: Covered[]): Promise<Document> {
    const { title, path, description, owner } = heading;
    const { site } = this.settings;
    const entries = items.map((item) => this.entryOf(item));
    const body = await writeFeed(format, {
      id: this.idOf(owner ? `${owner.type}/${owner.id}/feed` : path),
      url: this.config.absolute(feedPath(path, format)),
      pageUrl: this.config.absolute(path),
      title: legalInXml(`${title} · ${site.name}`),
      publisher: legalInXml(site.name),
      description: legalInXml([description, site.tagline].find(Boolean) ?? title),
      // Never the present time, which would give the same entries another ETag.
      updated: new Date(Math.max(0, ...entries.map(({ updated }) => updated.getTime()))),
      entries,
    });
    return new Document(MEDIA_TYPES[format], body);
  }

  private entryOf(item: Covered): Entry {
    const { date, updatedAt = date } = item;
    const url = this.config.absolute(item.path);
    const cover = item.cover ? this.config.absolute(imagePath(item.cover, COVER_WIDTH)) : undefined;
    // Many readers show only the text, so the cover opens that too.
    const opening = cover ? `<p><img src="${escapeMarkup(cover)}" alt=""></p>` : '';
    return {
      id: this.idOf(`${item.type}/${item.id}`),
      url,
      title: legalInXml(item.title),
      summary: legalInXml(item.summary),
      html: opening + legalInXml(item.html ? portableHtml(item.html, url) : escapeMarkup(item.summary)),
      cover,
      author: this.authorOf(item),
      published: date,
      updated: updatedAt > date ? updatedAt : date,
    };
  }

  private authorOf({ author, guestName }: Content): Entry['author'] {
    if (author)
      return { name: legalInXml(author.displayName), url: this.config.absolute(memberPath(author)) };
    return guestName ? { name: legalInXml(guestName) } : undefined;
  }

  /** RFC 4151. It holds no title, scheme or port, so a change to those does not make an entry new again. */
  private idOf(name: string): string {
    return `tag:${new URL(this.config.baseUrl).hostname},2026:${name}`;
  }
}

async function newestOf<Item extends { id: number }>({ type, query }: FeedSource<Item>): Promise<Covered[]> {
  const items = await type.whole(query).limit(ENTRIES).getMany();
  const coverOf = (item: Item): Covered['cover'] =>
    type.coverColumn && (item[type.coverColumn as keyof Item] as string | null);
  return items.map((item) => ({ ...type.contentOf(item), cover: coverOf(item) }));
}
