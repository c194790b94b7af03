import { Injectable } from '@nestjs/common';
import { HttpClient, HttpClientError, type Phrase, phrase } from '../../../../framework';
import type { Fetched } from '../../../../framework/http-client';
import { UnreadableFile } from '../../../../framework/tabular';
import type { PollState } from '../../entities/poll-state.entity';
import { feedLinksIn } from '../reading/feed-links';
import { type ReadFeed, readFeed } from '../reading/read-feed';
import { textOfBytes } from '../reading/text-of-bytes';
import { feedAddressOf } from '../reading/tidy';

const ACCEPT =
  'application/atom+xml, application/rss+xml, application/feed+json, application/xml;q=0.9, */*;q=0.8';
const NOT_MODIFIED = 304;
const LINKS_TRIED = 3;

type Validators = Pick<PollState, 'etag' | 'lastModified'>;

export interface FetchedFeed extends ReadFeed {
  /** Where to ask next time. */
  url: string;
  validators: Validators;
}

export class FeedFailure {
  constructor(
    readonly problem: Phrase,
    readonly answer?: Fetched,
  ) {}
}

@Injectable()
export class FeedFetcher {
  constructor(private readonly http: HttpClient) {}

  /** Gives nothing if the feed is as it was when it had these validators. */
  async fetch(
    url: string,
    { etag, lastModified }: Partial<Validators> = {},
    signal?: AbortSignal,
  ): Promise<FetchedFeed | FeedFailure | undefined> {
    const conditions = {
      ...(etag && { 'if-none-match': etag }),
      ...(lastModified && { 'if-modified-since': lastModified }),
    };
    let answer: Fetched | undefined;
    try {
      answer = await this.http.fetch(url, { headers: { accept: ACCEPT, ...conditions }, signal });
      if (answer.status === NOT_MODIFIED && (etag ?? lastModified)) return undefined;
      if (answer.isOk) return await feedIn(answer, url);
      const status = String(answer.status);
      return new FeedFailure(phrase('The server answered with the status {status}.', { status }), answer);
    } catch (error) {
      if (error instanceof HttpClientError) return new FeedFailure(error.why);
      if (error instanceof UnreadableFile) return new FeedFailure(error.reason, answer);
      throw error;
    }
  }

  /** The feed at the address or, if that is a web page, the first that works of those which it names. */
  async discover(url: string): Promise<FetchedFeed | FeedFailure> {
    const direct = await this.fetch(url);
    if (direct && !(direct instanceof FeedFailure)) return direct;
    let failure = direct;
    const page = direct?.answer?.isOk ? direct.answer : undefined;
    const links = page ? feedLinksIn(await textOfBytes(page.body, contentTypeOf(page)), page.url) : [];
    if (page && contentTypeOf(page)?.includes('html')) failure = undefined;
    for (const link of links.slice(0, LINKS_TRIED)) {
      const linked = await this.fetch(link);
      if (linked && !(linked instanceof FeedFailure)) return linked;
      failure ??= linked;
    }
    return (
      failure ?? new FeedFailure(phrase('This page names no feed. Enter the address of the feed itself.'))
    );
  }
}

async function feedIn(answer: Fetched, asked: string): Promise<FetchedFeed> {
  const validator = (name: string): string | null => {
    const value = answer.headers.get(name);
    return value && value.length <= 255 ? value : null;
  };
  return {
    ...(await readFeed({ body: answer.body, url: answer.url, contentType: contentTypeOf(answer) })),
    url: (answer.hasMovedForGood ? feedAddressOf(answer.url) : undefined) ?? asked,
    validators: { etag: validator('etag'), lastModified: validator('last-modified') },
  };
}

const contentTypeOf = ({ headers }: Fetched): string | undefined => headers.get('content-type') ?? undefined;
