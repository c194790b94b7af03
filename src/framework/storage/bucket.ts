import { setTimeout as sleep } from 'node:timers/promises';
import { AwsClient } from 'aws4fetch';
import { Unavailable } from '../http/unavailable';

const TIMEOUT_MS = 120_000;
const RETRIES = 2;
const PASSING_TROUBLES = [429, 500, 502, 503, 504];

/** An S3-compatible bucket, addressed by path. It is the owner's own service, so the guard of `HttpClient` does not apply. */
export class Bucket {
  private readonly client: AwsClient;
  private readonly address: string;
  private readonly folder: string;

  constructor(s3Url: string) {
    const { protocol, host, pathname, username, password, searchParams } = new URL(s3Url);
    const [name = '', ...folders] = pathname.split('/').filter(Boolean);
    this.address = `${protocol === 'http:' ? 'http' : 'https'}://${host}/${name}`;
    this.folder = folders.map((folder) => `${folder}/`).join('');
    this.client = new AwsClient({
      accessKeyId: decodeURIComponent(username),
      secretAccessKey: decodeURIComponent(password),
      region: searchParams.get('region') ?? 'us-east-1',
      service: 's3',
    });
  }

  /** Gives undefined where there is no such object. */
  async get(key: string): Promise<Response | undefined> {
    const response = await this.send(`/${this.folder}${key}`);
    if (response.ok) return response;
    if (response.status === 403) {
      await this.require(response, 'AccessDenied');
      const hint = 'It says so of a missing file too, unless the key has s3:ListBucket';
      throw new Unavailable('storage', `The storage in S3_URL refused: AccessDenied. ${hint}`);
    }
    await this.require(response, 'NoSuchKey');
    return undefined;
  }

  async put(key: string, body: Blob): Promise<void> {
    await this.require(await this.send(`/${this.folder}${key}`, { method: 'PUT', body }));
  }

  async putIfMissing(key: string, body: string): Promise<void> {
    const response = await this.send(`/${this.folder}${key}`, {
      method: 'PUT',
      body,
      headers: { 'if-none-match': '*' },
    });
    // Backblaze B2 knows no conditional write. There the caller's own look has to do.
    if (response.status === 501) await this.put(key, new Blob([body]));
    else await this.require(response, 'PreconditionFailed', 'ConditionalRequestConflict');
  }

  async delete(key: string): Promise<void> {
    await this.require(await this.send(`/${this.folder}${key}`, { method: 'DELETE' }), 'NoSuchKey');
  }

  /** What follows `prefix` in each key that starts with it. */
  async *list(prefix: string): AsyncGenerator<string> {
    const query = new URLSearchParams({ 'list-type': '2', prefix: this.folder + prefix });
    for (;;) {
      const xml = await this.require(await this.send(`?${query.toString()}`));
      for (const key of textsOf(xml, 'Key')) yield key.slice(this.folder.length + prefix.length);
      const [next] = textsOf(xml, 'NextContinuationToken');
      if (!next) return;
      query.set('continuation-token', next);
    }
  }

  private async send(path: string, request: RequestInit = {}): Promise<Response> {
    try {
      const signal = AbortSignal.timeout(TIMEOUT_MS);
      for (let retries = 0; ; retries++) {
        const signed = await this.client.sign(this.address + path, { ...request, signal });
        // Added after signing, since Google's storage and Cloudflare's proxy change it on the way.
        signed.headers.set('accept-encoding', 'identity');
        const response = await fetch(signed);
        if (retries === RETRIES || !PASSING_TROUBLES.includes(response.status)) return response;
        await response.body?.cancel();
        await sleep(50 * 2 ** retries);
      }
    } catch (error) {
      throw new Unavailable(
        'storage',
        'The storage in S3_URL cannot be reached',
        (error as Error).cause ?? error,
      );
    }
  }

  private async require(response: Response, ...harmless: string[]): Promise<string> {
    const xml = await response.text();
    const [code = String(response.status)] = textsOf(xml, 'Code');
    if (response.ok || harmless.includes(code)) return xml;
    throw new Unavailable('storage', 'The storage in S3_URL refused', code);
  }
}

// Our keys, S3's error codes and its tokens hold nothing that XML escapes.
const textsOf = (xml: string, tag: string): string[] =>
  Array.from(xml.matchAll(new RegExp(`<${tag}>([^<]*)<`, 'g')), ([, text = '']) => text);
