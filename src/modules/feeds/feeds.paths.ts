import type { FeedFormat } from './feed-format';

export const feedPath = (listPath: string, format: FeedFormat): string => `${listPath}/feed.${format}`;
