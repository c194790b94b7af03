import { setImmediate as letOthersRun } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import {
  chunked,
  Config,
  ContentRegistry,
  type ContentType,
  found,
  GUEST,
  QueryCache,
} from '../../framework';
import { keyOf } from '../../framework/cache';
import { escapeMarkup } from '../../framework/text';
import { Navigation } from '../../framework/view';
import { sitemapPath } from './feeds.paths';

const ITEMS_AT_A_TIME = 500;

/** What becomes one file once the sitemap is split. */
interface Part {
  name: string;
  page: number;
  count: number;
  urls(): Promise<string> | string;
}

/** The main menu's pages, and every listed item that has a page of its own. */
@Injectable()
export class Sitemap {
  /** The protocol allows 50,000, which take over a second to write. */
  readonly addressesInAFile: number = 2000;

  constructor(
    private readonly config: Config,
    private readonly registry: ContentRegistry,
    private readonly navigation: Navigation,
    private readonly cache: QueryCache,
  ) {}

  /** All addresses or, where one file cannot hold them, an index of the parts. */
  async whole(): Promise<string> {
    const parts = await this.parts();
    if (parts.reduce((sum, { count }) => sum + count, 0) > this.addressesInAFile)
      return xmlFile('sitemapindex', parts.map((part) => this.entry('sitemap', sitemapPath(part))).join(''));
    let urls = '';
    for (const part of parts) urls += await part.urls();
    return xmlFile('urlset', urls);
  }

  async part(name: string, page: number): Promise<string> {
    const part = found((await this.parts()).find((each) => each.name === name && each.page === page));
    return xmlFile('urlset', await part.urls());
  }

  private async parts(): Promise<Part[]> {
    const paths = [...new Set(['/', ...this.navigation.menu('main', GUEST, '').map(({ path }) => path)])];
    const urls = (): string => paths.map((path) => this.entry('url', path)).join('');
    const parts: Part[] = [{ name: 'main-menu', page: 1, count: paths.length, urls }];
    for (const type of this.registry.types.filter(({ hasOwnPage }) => hasOwnPage)) {
      const total = await this.cache.count(type.listedFor(GUEST));
      for (let skipped = 0, page = 1; skipped < total; skipped += this.addressesInAFile, page++) {
        const count = Math.min(this.addressesInAFile, total - skipped);
        parts.push({ name: type.name, page, count, urls: () => this.urlsOf(type, skipped) });
      }
    }
    return parts;
  }

  /** Remembered here, as it outlasts a change to another part. */
  private urlsOf(type: ContentType, skipped: number): Promise<string> {
    const ids = type.listedFor(GUEST);
    ids
      .select(`${ids.alias}.id`, 'id')
      .orderBy(`${ids.alias}.id`)
      .offset(skipped)
      .limit(this.addressesInAFile);
    return this.cache.remember(keyOf('sitemap', ids), async () => {
      let urls = '';
      for (const chunk of chunked(await ids.getRawMany<{ id: number }>(), ITEMS_AT_A_TIME)) {
        const query = type.visibleTo(GUEST).andWhereInIds(chunk.map(({ id }) => id));
        for (const item of await query.orderBy(`${query.alias}.id`).getMany()) {
          const { path, date, updatedAt } = type.describe(item);
          urls += this.entry('url', path, updatedAt && (updatedAt > date ? updatedAt : date));
        }
        await letOthersRun();
      }
      return urls;
    });
  }

  private entry(tag: 'url' | 'sitemap', path: string, changedAt?: Date): string {
    const lastmod = changedAt ? `<lastmod>${changedAt.toISOString()}</lastmod>` : '';
    return `<${tag}><loc>${escapeMarkup(this.config.absolute(path))}</loc>${lastmod}</${tag}>\n`;
  }
}

function xmlFile(root: 'urlset' | 'sitemapindex', entries: string): string {
  const namespace = 'http://www.sitemaps.org/schemas/sitemap/0.9';
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="${namespace}">\n${entries}</${root}>\n`;
}
