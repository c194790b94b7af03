import { createHash } from 'node:crypto';
import type { Config } from '../config/config';
import { packageVersion } from '../console/version';
import type { Database } from '../database/database';
import { checkedKey, type Storage } from '../storage/storage';
import type { Table } from './catalogue';
import { writePrivately } from './files';
import * as format from './format';
import { Snapshot } from './snapshot';
import { storedSecret } from './stored-secret';
import { type Entry, jsonEntry, storedEntry, tarGz, textEntry } from './tar';

const CHARACTERS_PER_PART = 500_000;

export interface Source {
  config: Config;
  database: Database;
  /** Without it, the archive has no uploads. */
  storage?: Storage;
  /** Called now and then. It may throw, to stop. */
  onProgress?: (tablesDone: number, tables: number) => void;
}

/** Writes the whole site to a file, while it may be running. */
export async function writeArchive(path: string, source: Source): Promise<format.Totals> {
  const writer = new Writer(source);
  const stream = tarGz(withChecksums(writer.entries()));
  try {
    await writePrivately(path, stream);
  } finally {
    stream.destroy();
  }
  return { rows: writer.rows, uploads: writer.copied.size };
}

export function isStorageKey(key: string): boolean {
  try {
    return Boolean(checkedKey(key));
  } catch {
    return false;
  }
}

class Writer {
  rows = 0;
  readonly copied = new Set<string>();
  private progress: [number, number] = [0, 1];

  constructor(private readonly source: Source) {}

  /**
   * Storage has no snapshots. Uploads are copied before the moment, so that one deleted soon after it is there;
   * at the moment, for those added meanwhile; and after it, for those whose row came before their files.
   */
  async *entries(): AsyncGenerator<Entry> {
    const { config, database, storage } = this.source;
    yield jsonEntry(format.MANIFEST, {
      format: format.FORMAT,
      formatVersion: format.FORMAT_VERSION,
      version: packageVersion(),
      createdAt: new Date().toISOString(),
      hasUploads: storage !== undefined,
    } satisfies format.Manifest);
    const secret = await storedSecret(config);
    if (secret) yield textEntry(format.SECRET, secret);

    yield* this.newUploads();
    const snapshot = await Snapshot.take(database, config);
    try {
      yield* this.newUploads();
      const tables: format.TableContents[] = [];
      for (const table of snapshot.tables) {
        this.progress = [tables.length, snapshot.tables.length];
        tables.push(yield* this.partsOf(table, snapshot));
      }
      const { names: migrations, modules } = snapshot.history;
      yield jsonEntry(format.CONTENTS, { migrations, tables, modules } satisfies format.Contents);
    } finally {
      await snapshot.close();
    }
    yield* this.newUploads();
    this.source.onProgress?.(1, 1);
  }

  private async *partsOf(table: Table, snapshot: Snapshot): AsyncGenerator<Entry, format.TableContents> {
    const { name, columns, lastId } = table;
    let [text, parts, rows] = ['', 0, 0];
    for await (const lines of snapshot.linesOf(table)) {
      this.source.onProgress?.(...this.progress);
      rows += lines.length;
      for (const line of lines) {
        text += line;
        if (text.length < CHARACTERS_PER_PART) continue;
        yield textEntry(format.partName(name, ++parts), text);
        text = '';
      }
    }
    if (text) yield textEntry(format.partName(name, parts + 1), text);
    this.rows += rows;
    return { name, columns: Object.fromEntries(columns.map((each) => [each.name, each.type])), rows, lastId };
  }

  private async *newUploads(): AsyncGenerator<Entry> {
    const { storage } = this.source;
    if (!storage) return;
    for await (const key of storage.keys()) {
      // What a file manager has left in the folder is no upload.
      if (this.copied.has(key) || !isStorageKey(key)) continue;
      this.source.onProgress?.(...this.progress);
      const content = await storage.open(key);
      if (content) this.copied.add(key);
      yield* storedEntry(format.UPLOADS + key, content);
    }
  }
}

/** Ends with a list that `sha256sum --check` reads. */
async function* withChecksums(entries: AsyncIterable<Entry>): AsyncGenerator<Entry> {
  let list = '';
  async function* hashed({ name, content }: Entry): AsyncGenerator<Buffer> {
    const hash = createHash('sha256');
    for await (const chunk of content) {
      hash.update(chunk);
      yield chunk;
    }
    list += `${hash.digest('hex')}  ${name}\n`;
  }
  for await (const entry of entries) yield { ...entry, content: hashed(entry) };
  yield textEntry(format.CHECKSUMS, list);
}
