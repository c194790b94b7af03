import type { CookieOptions } from 'express';
import type { Config } from '../config/config';

/** A request with any cookie of ours is never answered from the page cache. */
export const COOKIE_PREFIX = 'guildhall.';

/** Over HTTPS, the `__Host-` prefix keeps a neighbouring subdomain from planting the cookie. */
export function cookieName(config: Config, name: string): string {
  return `${config.isSecure ? '__Host-' : ''}${COOKIE_PREFIX}${name}`;
}

export function cookieOptions(
  config: Config,
): Pick<CookieOptions, 'httpOnly' | 'sameSite' | 'secure' | 'path'> {
  return { httpOnly: true, sameSite: 'lax', secure: config.isSecure, path: '/' };
}
