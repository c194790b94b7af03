import { percentDecoded } from '../reading/values';

/** Stands for the old site where its address is not known. */
export const NOWHERE = 'http://old-site.invalid';

export const MAX_ADDRESS_LENGTH = 2000;

// In WordPress each of these decides what is shown, whatever the path.
const NUMBERS = ['p', 'page_id', 'attachment_id'];
const DECISIVE = [...NUMBERS, 'cat', 'tag', 'author', 'forum', 'topic', 'reply', 'feed'];
const TRACKING = /^(utm_|fbclid$|gclid$|ref$)/;

/** The one spelling of an address: without its host, case, encoding, closing slash or index file. */
export function plainAddress(address: string): string | undefined {
  const url = URL.parse(address, NOWHERE);
  if (!url || address.length > MAX_ADDRESS_LENGTH) return undefined;
  const decisive = url.search && DECISIVE.find((name) => url.searchParams.get(name));
  if (decisive)
    return `/?${NUMBERS.includes(decisive) ? 'p' : decisive}=${url.searchParams.get(decisive)}`.toLowerCase();
  const parts = percentDecoded(url.pathname).split('/');
  const path = parts.filter((part) => part && !/^index\.(html?|php)$/i.test(part)).join('/');
  const query = [...url.searchParams].flatMap(([name, value]) =>
    TRACKING.test(name) ? [] : `${name}=${value}`,
  );
  return `/${path}${query.length > 0 ? `?${query.sort().join('&')}` : ''}`.normalize().toLowerCase();
}

/** The address, and then those of the things that it may be a part, a page or a size of. */
export function readingsOf(address: string): string[] {
  const plain = plainAddress(address);
  if (!plain) return [];
  if (plain.startsWith('/?')) return [plain];
  const [path = plain] = plain.split('?');
  const whole = path
    .replace(/(?<=.)\/(page\/\d+|comment-page-\d+|amp|embed|(feed|rss)(\/(rss2?|atom|rdf))?)$/, '')
    .replace(/\/forums\/users\/([^/]+).*/, '/author/$1')
    .replace(/\/(category|tag)\/.*\//, '/$1/')
    .replace(/\/size\/[^/]+(\/format\/\w+)?(?=\/)|-\d+x\d+(?=\.\w+$)/, '');
  return [...new Set([plain, path, whole, whole.replace(/(?<=[^\d])\/\d{1,3}$/, '')])];
}
