import { withQuery } from '../../framework';
import type { FeedFormat } from './feed-format';

export const feedPath = (listPath: string, format: FeedFormat): string => `${listPath}/feed.${format}`;
export const sitemapPath = (part?: { name: string; page: number }): string =>
  withQuery('/sitemap.xml', { part: part?.name, page: part?.page });
