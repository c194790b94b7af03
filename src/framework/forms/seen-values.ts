import { createHash } from 'node:crypto';
import { traitsOf } from './rules';

/** What each field held when its form was shown, as digests: one for a value, and one for each entry of a list. */
export type SeenValues = Map<string, string[]>;

export const digestOf = (value: unknown): string =>
  createHash('sha1').update(String(value).trim()).digest('base64url').slice(0, 8);

export const digestsOf = (value: unknown): string[] => [value].flat().map(digestOf);

export function seenIn(values: object): SeenValues {
  const fields = Object.entries(values).filter(([field]) => traitsOf(values, field).shape !== 'secret');
  return new Map(fields.map(([field, value]) => [field, digestsOf(value)]));
}

/** For the hidden field `_seen`. */
export const writeSeen = (seen: Iterable<[string, string[]]>): string =>
  [...seen].map((entry) => entry.flat().join(':')).join();

export function readSeen(text: string): SeenValues {
  const entries = text.split(',').map((entry) => entry.split(':'));
  return new Map(entries.map(([field = '', ...digests]) => [field, digests]));
}

/** The current list, with the entries that the sender added and without those that they removed. */
export function mergedList(seen: string[], sent: unknown[], current: unknown[]): string[] {
  const [wasSeen, wasSent] = [new Set(seen), new Set(digestsOf(sent))];
  const kept = current.filter((entry) => wasSent.has(digestOf(entry)) || !wasSeen.has(digestOf(entry)));
  const added = sent.filter((entry) => !wasSeen.has(digestOf(entry)));
  return [...new Set([...kept, ...added].map(String))];
}
