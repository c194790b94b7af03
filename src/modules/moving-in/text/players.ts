import type { Element, Node } from './html-tree';

type Attributes = Element['attributes'];

/** A video, a track or a frame, while it is being read. */
export interface Player {
  address?: string;
  /** The link that it offers to browsers which cannot show it. That is a page for people, so it comes first. */
  link?: { address: string; words: string; isOpen: boolean };
}

/** A script puts the real address in place only when the reader comes near. */
export function sourceOf(attributes: Attributes): string | undefined {
  const { src, data } = attributes;
  const lazy = attributes['data-lazy-src'] ?? attributes['data-src'] ?? attributes['data-original'];
  return lazy && (!src || /^(data|about):/.test(src)) ? lazy : (src ?? data);
}

/** Squarespace keeps a player in an attribute of an empty element. */
export function playerKeptIn(attributes: Attributes): Player | undefined {
  const address = attributes.class?.includes('sqs-audio-embed')
    ? attributes['data-url']
    : /<iframe [^<>]{0,500}?src=["']([^"']+)/.exec(attributes['data-html']?.slice(0, 5000) ?? '')?.[1];
  return address ? { address } : undefined;
}

export function linkTo({ address, link }: Player): Node[] {
  const href = link?.address ?? (address && watchingAddressOf(address));
  if (!href) return [];
  const words = link?.words.trim() ? link.words : href;
  return [{ name: 'p', attributes: {}, children: [{ name: 'a', attributes: { href }, children: [words] }] }];
}

function watchingAddressOf(address: string): string {
  return address
    .replace(/^\/\//, 'https://')
    .replace(
      /^https?:\/\/(?:www\.)?youtube(?:-nocookie)?\.com\/(?:embed|v)\/([\w-]{11})(?![\w-]).*/,
      'https://www.youtube.com/watch?v=$1',
    )
    .replace(/^https?:\/\/player\.vimeo\.com\/video\/(\d+).*/, 'https://vimeo.com/$1');
}
