import { oneLine, shortened } from '../../../../framework/text';

export const MAX_ADDRESS_LENGTH = 2000;

/** One line of at most `length` characters, which shows where it was cut. */
export const lineOf = (text: string, length: number): string => shortened(oneLine(text), length);

/** An absolute http or https address without a password. Anything else, such as `javascript:`, gives nothing. */
export function webAddressOf(written = '', base?: string): string | undefined {
  const url = written.trim() ? URL.parse(written.trim(), base) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) return undefined;
  return url.href.length <= MAX_ADDRESS_LENGTH ? url.href : undefined;
}

/** Takes what people paste too: `example.org/feed`, and the `feed:` scheme of some readers. */
export function feedAddressOf(written: string): string | undefined {
  const address = written
    .trim()
    .replace(/^feed:(?=https?:)/i, '')
    .replace(/^feed:\/\//i, 'http://')
    .replace(/#.*/s, '');
  return webAddressOf(/^[a-z][\w+.-]*:(?!\d)/i.test(address) || !address ? address : `https://${address}`);
}
