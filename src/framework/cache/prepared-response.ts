import { createHash } from 'node:crypto';
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';

type Encoding = 'br' | 'gzip' | 'identity';

const COMPRESSORS: Record<Encoding, (body: Buffer) => Buffer> = {
  br: (body) => brotliCompressSync(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }),
  gzip: (body) => gzipSync(body),
  identity: (body) => body,
};

export function digestOf(body: Buffer | string): string {
  return createHash('sha1').update(body).digest('base64url').slice(0, 16);
}

export function etagOf(body: Buffer | string): string {
  return `W/"${digestOf(body)}"`;
}

export function isKnownTo({ headers }: IncomingMessage, etag: string): boolean {
  return headers['if-none-match']?.includes(etag.slice(2)) ?? false;
}

/** A response that is sent many times. Each encoding of it is made once, when it is first asked for. */
export class PreparedResponse {
  private readonly etag: string;
  private readonly variants: Partial<Record<Encoding, { body: Buffer; headers: string[] }>> = {};

  constructor(
    private readonly headers: OutgoingHttpHeaders,
    readonly body: Buffer,
  ) {
    this.etag = headers.etag ?? etagOf(body);
  }

  send(request: IncomingMessage, response: ServerResponse, requestId: string): void {
    const encoding = this.encodingFor(request.headers['accept-encoding'] ?? '');
    const { body, headers } = (this.variants[encoding] ??= this.encode(encoding));
    const isUnchanged = isKnownTo(request, this.etag);
    response.writeHead(isUnchanged ? 304 : 200, [...headers, 'x-request-id', requestId]);
    response.end(isUnchanged ? undefined : body);
  }

  private encodingFor(accepted: string): Encoding {
    if (this.headers['content-type'] === 'font/woff2') return 'identity';
    if (/\bbr\b(?!;\s*q=0(?![.\d]*[1-9]))/.test(accepted)) return 'br';
    return /\bgzip\b(?!;\s*q=0(?![.\d]*[1-9]))/.test(accepted) ? 'gzip' : 'identity';
  }

  private encode(encoding: Encoding): { body: Buffer; headers: string[] } {
    const body = COMPRESSORS[encoding](this.body);
    const headers: OutgoingHttpHeaders = { ...this.headers, etag: this.etag, 'content-length': body.length };
    if (encoding !== 'identity') headers['content-encoding'] = encoding;
    return { body, headers: Object.entries(headers).flatMap(([name, value]) => [name, String(value)]) };
  }
}
