import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import ipaddr from 'ipaddr.js';

/** What `@Query()` gives: one text for each name. */
export type QueryValues = Readonly<Record<string, string | undefined>>;

export function isWrite({ method }: Request): boolean {
  return !['GET', 'HEAD', 'OPTIONS'].includes(method);
}

/** The API speaks JSON, and knows its callers by token and never by cookie. */
export function isApi({ originalUrl }: Request): boolean {
  return /^\/api\/v\d/i.test(originalUrl);
}

export function fieldsOf(request: Request): Record<string, unknown> {
  return (request.body ?? {}) as Record<string, unknown>;
}

export function fieldOf(request: Request, name: string): string {
  const value = fieldsOf(request)[name];
  return typeof value === 'string' ? value : '';
}

/** Express's query parser. Each name has one text, so no action has to expect a list or an object. */
export function parseQuery(query: string | null): QueryValues {
  const entries = [...new URLSearchParams(query ?? '')].map(([name, value]) => [
    name,
    value.replace(/\p{Cc}/gu, ' ').trim(),
  ]);
  return Object.assign(Object.create(null), Object.fromEntries(entries)) as QueryValues;
}

/** Adds the values that are not empty to a path. */
export function withQuery(path: string, values: Record<string, string | number | undefined>): string {
  const query = new URLSearchParams(
    Object.entries(values).flatMap(([name, value]) => (value ? [[name, String(value)]] : [])),
  );
  return query.size > 0 ? `${path}?${query.toString()}` : path;
}

/** Gives an address from outside back only if it stays on this site. */
export function localPath(address: string | undefined): string | undefined {
  const base = 'http://local.invalid';
  if (!address?.startsWith('/') || !URL.canParse(address, base)) return undefined;
  const { origin, pathname, search, hash } = new URL(address, base);
  return origin === base && !pathname.startsWith('//') ? pathname + search + hash : undefined;
}

/** The id at the start of `12` or `12-any-slug`. */
export function idIn(segment: unknown): number | undefined {
  const digits = /^[1-9]\d{0,8}(?=-|$)/.exec(String(segment))?.[0];
  return digits ? Number(digits) : undefined;
}

/** The route's `:id`. A route with `:id` matches only where there is one, so `/blog/new` never reaches `/blog/:id`. */
export const Id = createParamDecorator((_: unknown, context: ExecutionContext) =>
  idIn(context.switchToHttp().getRequest<Request>().params.id),
);

/** The page that a form was sent from. Only its path is taken, so it is always a page of this site. */
export function refererPath({ headers: { referer = '' } }: Request): string | undefined {
  const url = URL.canParse(referer) ? new URL(referer) : undefined;
  return url && localPath(url.pathname + url.search);
}

/** Whom a rate limit counts: an IPv4 address, or the 64 bits of IPv6 that one connection to the internet has. */
export function networkOf({ ip = '' }: Request): string {
  const address = ipaddr.isValid(ip) ? ipaddr.process(ip) : undefined;
  return address instanceof ipaddr.IPv6 ? address.parts.slice(0, 4).join(':') : (address?.toString() ?? ip);
}
