import ipaddr from 'ipaddr.js';

/** False for loopback, private, link-local and every other special range, also in IPv6's spellings of IPv4. */
export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  // Only 2000::/3 is handed out to the public.
  if (parsed.kind() === 'ipv6' && !parsed.match(ipaddr.parseCIDR('2000::/3'))) return false;
  return parsed.range() === 'unicast';
}

export const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '');
