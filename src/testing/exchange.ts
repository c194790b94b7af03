import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { unzipSync } from 'node:zlib';
import type { RawAnswer } from './answer';

export type RequestHeaders = Record<string, string>;

/** One request, with exactly these headers: `fetch` would add a browser's, and refuse some. */
export async function exchange(
  url: string,
  method: string,
  headers: RequestHeaders,
  body?: string | Buffer,
): Promise<RawAnswer> {
  const sent = request(url, {
    method,
    agent: false,
    headers: {
      'accept-encoding': 'gzip, deflate',
      ...(body !== undefined && { 'content-length': Buffer.byteLength(body) }),
      ...headers,
    },
  });
  const [response] = (await once(sent.end(body), 'response')) as [IncomingMessage];
  // A site that refuses a body may hang up before it has all been sent.
  sent.on('error', () => undefined);
  const bytes = await buffer(response);
  const isPacked = bytes.length > 0 && /^(gzip|deflate)$/.test(response.headers['content-encoding'] ?? '');
  return {
    status: response.statusCode ?? 0,
    headers: response.headers,
    body: isPacked ? unzipSync(bytes) : bytes,
  };
}
