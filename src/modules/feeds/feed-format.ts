import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import { found } from '../../framework';

const FEED_FORMATS = ['atom', 'rss', 'json'] as const;
export type FeedFormat = (typeof FEED_FORMATS)[number];

export const MEDIA_TYPES: Record<FeedFormat, string> = {
  atom: 'application/atom+xml',
  rss: 'application/rss+xml',
  json: 'application/feed+json',
};

/** The route's `:format`, as in `feed.:format`. Any other ending gives 404. */
export const FeedFormat = createParamDecorator((_: unknown, context: ExecutionContext) => {
  const { format } = context.switchToHttp().getRequest<Request>().params;
  return found(FEED_FORMATS.find((each) => each === format));
});
