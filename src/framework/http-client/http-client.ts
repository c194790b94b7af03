import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { Agent, Response } from 'undici';
import { Config } from '../config/config';
import { codeOf, messageOf } from '../config/operator-error';
import { phrase } from '../i18n/phrase';
import { MEGABYTE } from '../storage/megabytes';
import { Fetched, HttpClientError } from './fetched';
import { hostOf, isPublicAddress } from './private-addresses';

export interface Call {
  method?: 'GET' | 'POST';
  headers?: Record<string, string>;
  body?: string;
  megabytes?: number;
  /** For the whole call, redirects and body included. */
  seconds?: number;
  /** A job's, so that a slow server does not hold up the site's stop. */
  signal?: AbortSignal;
}

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

/** The one client for other servers. It limits time and size, and refuses private addresses unless they are allowed. */
@Injectable()
export class HttpClient implements OnModuleDestroy {
  private agent?: Agent;

  constructor(private readonly config: Config) {}

  /** Throws an `HttpClientError` when there is no answer. Only a GET follows redirects. */
  async fetch(address: string, { megabytes = 15, seconds = 20, ...call }: Call = {}): Promise<Fetched> {
    const timeout = AbortSignal.timeout(seconds * 1000);
    const signal = call.signal ? AbortSignal.any([timeout, call.signal]) : timeout;
    try {
      return await this.follow(address, call, megabytes, signal);
    } catch (error) {
      call.signal?.throwIfAborted();
      throw timeout.aborted
        ? new HttpClientError(phrase('There was no whole answer within {seconds} seconds.', { seconds }))
        : failureOf(error);
    }
  }

  async onModuleDestroy(): Promise<void> {
    await this.agent?.destroy();
  }

  private async follow(
    address: string,
    call: Call,
    megabytes: number,
    signal: AbortSignal,
  ): Promise<Fetched> {
    const undici = await import('undici');
    const dispatcher = (this.agent ??= new undici.Agent({ connect: { lookup: this.lookUp } }));
    const headers = new Map(
      Object.entries({ 'user-agent': `Guildhall (+${this.config.baseUrl})`, ...call.headers }),
    );
    const statuses: number[] = [];
    for (let url = this.checked(address); statuses.length <= MAX_REDIRECTS;) {
      const response = await undici.fetch(url, {
        ...call,
        headers: [...headers],
        dispatcher,
        signal,
        redirect: 'manual',
      });
      const location = REDIRECTS.includes(response.status) && response.headers.get('location');
      if (!location || call.method === 'POST') {
        const hasMoved = statuses.length > 0 && statuses.every((status) => status === 301 || status === 308);
        return new Fetched(
          url.href,
          response.status,
          response.headers,
          await bodyOf(response, megabytes),
          hasMoved,
        );
      }
      await response.body?.cancel();
      statuses.push(response.status);
      const next = this.checked(location, url);
      if (next.origin !== url.origin)
        for (const name of headers.keys()) if (/^authorization$/i.test(name)) headers.delete(name);
      url = next;
    }
    throw new HttpClientError(
      phrase('The address redirects more than {count} times.', { count: MAX_REDIRECTS }),
    );
  }

  private checked(address: string, base?: URL): URL {
    const url = URL.parse(address, base?.href);
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)
      throw new HttpClientError(phrase('Only an http or https address without a password can be fetched.'));
    const host = hostOf(url);
    // A number is never looked up, so it is checked here.
    if (isIP(host) && !this.mayReach(host, host)) throw refusalOf(host);
    return url;
  }

  /** The addresses that are checked are the ones that are connected to, so a name cannot change in between. */
  private readonly lookUp: LookupFunction = (host, options, done) => {
    lookup(host, { ...options, all: true }, (error, found) => {
      const [first] = error ? [] : found;
      if (!first) done(error, []);
      else if (!found.every(({ address }) => this.mayReach(host, address))) done(refusalOf(host), []);
      else if (options.all) done(null, found);
      else done(null, first.address, first.family);
    });
  };

  private mayReach(host: string, address: string): boolean {
    return isPublicAddress(address) || this.config.fetchAllowHosts.includes(host);
  }
}

/** Counts what arrives after unpacking, so a small packed answer cannot fill the memory. */
async function bodyOf({ body }: Response, megabytes: number): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += piece.length;
    if (size > megabytes * MEGABYTE)
      throw new HttpClientError(phrase('The answer is over the limit of {megabytes} MB.', { megabytes }));
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

const refusalOf = (host: string): HttpClientError =>
  new HttpClientError(
    phrase('{host} is a private address. To allow it, add it to FETCH_ALLOW_HOSTS.', { host }),
  );

function failureOf(error: unknown): HttpClientError {
  const cause = (error as Error).cause ?? error;
  if (cause instanceof HttpClientError) return cause;
  return new HttpClientError(
    phrase('The server could not be reached: {cause}', { cause: codeOf(cause) ?? messageOf(cause) }),
  );
}
