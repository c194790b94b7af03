import { randomBytes } from 'node:crypto';

const FILE_NAME = String.raw`([\da-f]{24})(?:-([1-9]\d{0,3}))?\.webp`;
const WHOLE_NAME = new RegExp(`^${FILE_NAME}$`);
const ANY_ADDRESS = new RegExp(`/images/${FILE_NAME}`, 'g');

export const newToken = (): string => randomBytes(12).toString('hex');

/** Reads the last part of what `imagePath` gives. */
export function parseFileName(name: string): { token: string; width: number } | undefined {
  const [, token, width = Infinity] = WHOLE_NAME.exec(name) ?? [];
  return token ? { token, width: Number(width) } : undefined;
}

/** Of the images that a text shows or links to. */
export function tokensIn(text: string): string[] {
  return [...new Set([...text.matchAll(ANY_ADDRESS)].map(([, token = '']) => token))];
}
