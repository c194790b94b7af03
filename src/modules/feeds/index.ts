export { FeedFormat } from './feed-format';
export { FeedsModule } from './feeds.module';
export { feedPath } from './feeds.paths';
export { type FeedHeading, Feeds } from './feeds.service';
export { ItemStore as NewsItemStore } from './news/polling/item-store.service';
export { Sources as NewsSources } from './news/sources/sources.service';
export { portableHtml } from './portable-html';
