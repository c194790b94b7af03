export { FeedFormat } from './feed-format';
export { type FeedHeading, Feeds } from './feeds';
export { FeedsModule } from './feeds.module';
export { feedPath } from './feeds.paths';
