import { readFile, realpath, stat } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import { Injectable } from '@nestjs/common';
import { HttpClient, HttpClientError, type Phrase, phrase } from '../../../framework';
import { NOWHERE } from '../addresses/address';
import type { MovingOptions } from '../forms/options.form';
import type { OldUpload } from '../reading/source';

/** The path of a file on this machine, or what was fetched. */
export type OldFile = string | Buffer;

const MAX_FETCHED_MEGABYTES = 50;

export const contentOf = async (file: OldFile): Promise<Buffer> =>
  typeof file === 'string' ? readFile(file) : file;

export const sizeOf = async (file: OldFile): Promise<number> =>
  typeof file === 'string' ? (await stat(file)).size : file.length;

/** Finds the old site's uploads: in their folder, or on that site if the owner has said so. */
@Injectable()
export class OldFiles {
  constructor(private readonly http: HttpClient) {}

  /** The first of `uploads` that there is, or why there is none. A dry run fetches nothing, and expects the best. */
  async find(
    uploads: OldUpload[],
    options: MovingOptions,
    isDryRun: boolean,
  ): Promise<{ file: OldFile } | { why: Phrase }> {
    for (const { path } of uploads) {
      const file = options.uploads && (await fileIn(options.uploads, path));
      if (file) return { file };
    }
    let why = phrase('The uploads folder has no file {path}.', { path: uploads.at(-1)?.path ?? '' });
    for (const { url } of options.fetchUploads ? uploads : []) {
      if (url.origin === NOWHERE)
        return { why: phrase('Without the old site’s address, its uploads cannot be fetched.') };
      const fetched = isDryRun ? Buffer.alloc(0) : await this.fetch(url);
      if (Buffer.isBuffer(fetched)) return { file: fetched };
      why = fetched;
    }
    return { why };
  }

  private async fetch({ href: address }: URL): Promise<Buffer | Phrase> {
    try {
      const { isOk, status, body, headers } = await this.http.fetch(address, {
        megabytes: MAX_FETCHED_MEGABYTES,
        seconds: 60,
      });
      if (!isOk) return phrase('{address} answers with status {status}.', { address, status });
      // A domain that is for sale answers every address with its own page.
      const isPage = headers.get('content-type')?.startsWith('text/html') && !/\.html?$/i.test(address);
      return isPage ? phrase('{address} answers with a web page, and not with the file.', { address }) : body;
    } catch (error) {
      if (error instanceof HttpClientError) return error.why;
      throw error;
    }
  }
}

/** The path comes from the export, so neither `..` nor a link may lead out of the folder. */
async function fileIn(folder: string, path: string): Promise<string | undefined> {
  // Inside the folder too: Ghost keeps its database beside its images.
  if (path.split(/[/\\]/).includes('..')) return undefined;
  const root = await realpath(folder);
  // Ghost's paths start with `images/`, which may be the folder that was named.
  const inside = path.startsWith(`${basename(root)}/`) ? [path, path.slice(basename(root).length)] : [path];
  for (const each of inside) {
    const file = await realpath(join(root, each)).catch(() => '');
    if (file.startsWith(root + sep) && (await stat(file)).isFile()) return file;
  }
  return undefined;
}
