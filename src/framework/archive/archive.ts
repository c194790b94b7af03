import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import type { KnownModule } from '../add-ons/known-module.entity';
import { OperatorError } from '../config/operator-error';
import { MEGABYTE } from '../storage/megabytes';
import * as format from './format';
import { DamagedArchive } from './format';
import { type Entry, packingOf, readTar } from './tar';
import { isStorageKey } from './writer';

// Both are read into memory. The list has a line of some 120 bytes for each upload.
const MAX_MEGABYTES = { text: 64, checksums: 400 };
const SHORTEST_SECRET = 32;

// What macOS and Windows add to a folder that is unpacked and packed again.
const IS_LITTER = /(^|\/)(\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini)$/;
const DESCRIPTIONS = [format.MANIFEST, format.CONTENTS, format.SECRET, format.CHECKSUMS];

/** An archive whose every file has been found to match its checksum. */
export class Archive {
  private constructor(
    readonly path: string,
    readonly manifest: format.Manifest,
    readonly contents: format.Contents,
    readonly secret: string | undefined,
    private readonly checksums: Map<string, string>,
  ) {}

  static async open(path: string): Promise<Archive> {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new OperatorError(`There is no file ${path}.`);
    if (!stats.isFile()) throw new OperatorError(`${path} is not a regular file.`);
    if (!(await packingOf(path))) throw notAnArchive(path);

    const texts = new Map<string, string>();
    const checksums = new Map<string, string>();
    await readTar(path, async (entry) => {
      const { name } = entry;
      if (IS_LITTER.test(name)) return;
      if (checksums.has(name)) throw new DamagedArchive(`it has ${name} twice`);
      const bytes = DESCRIPTIONS.includes(name) ? await bytesOf(entry) : undefined;
      checksums.set(name, await checksumOf(bytes ? [bytes] : entry.content));
      if (bytes) texts.set(name, bytes.toString());
      // At once, as a later format may differ in everything else.
      if (name === format.MANIFEST) manifestOf(path, texts.get(name));
    });

    const manifest = manifestOf(path, texts.get(format.MANIFEST));
    checksums.delete(format.CHECKSUMS);
    compare(checksums, texts.get(format.CHECKSUMS));
    const contents = contentsOf(texts.get(format.CONTENTS));
    const archive = new Archive(path, manifest, contents, texts.get(format.SECRET)?.trim(), checksums);
    if (archive.secret !== undefined && archive.secret.length < SHORTEST_SECRET)
      throw new DamagedArchive('its secret is too short');
    for (const key of archive.uploadKeys)
      if (!isStorageKey(key)) throw new DamagedArchive(`no upload can be called ${key}`);
    return archive;
  }

  get uploadKeys(): string[] {
    return [...this.checksums.keys()]
      .filter((name) => name.startsWith(format.UPLOADS))
      .map((name) => name.slice(format.UPLOADS.length));
  }

  get totals(): format.Totals {
    const rows = this.contents.tables.reduce((sum, table) => sum + table.rows, 0);
    return { rows, uploads: this.uploadKeys.length };
  }

  /** The same for two archives of the same rows and uploads, whenever and on whichever database they were made. */
  get fingerprint(): string {
    const names = [...this.checksums.keys()].filter((name) => !DESCRIPTIONS.includes(name)).sort();
    const hash = createHash('sha256');
    for (const name of names) hash.update(`${this.checksums.get(name) ?? ''} ${name}\n`);
    return hash.digest('hex');
  }

  async readParts(visit: (table: string, part: string, lines: string[]) => Promise<void>): Promise<void> {
    await this.readAgain(format.tableOfPart, async (table, entry) => {
      const text = (await bytesOf(entry)).toString();
      await visit(table, entry.name, text.trimEnd().split('\n'));
    });
  }

  async readUploads(visit: (key: string, content: Entry['content']) => Promise<void>): Promise<void> {
    const keyOf = (name: string): string | undefined =>
      name.startsWith(format.UPLOADS) ? name.slice(format.UPLOADS.length) : undefined;
    await this.readAgain(keyOf, (key, { content }) => visit(key, content));
  }

  /** The file may have been replaced since it was checked, so what is read is checked again. */
  private async readAgain(
    idOf: (name: string) => string | undefined,
    visit: (id: string, entry: Entry) => Promise<void>,
  ): Promise<void> {
    const awaited = new Map([...this.checksums].filter(([name]) => idOf(name)));
    await readTar(this.path, async (entry) => {
      const [id, checksum] = [idOf(entry.name), awaited.get(entry.name)];
      if (!id || !checksum) return;
      awaited.delete(entry.name);
      await visit(id, { ...entry, content: checked(entry, checksum) });
    });
    for (const name of awaited.keys()) throw new DamagedArchive(`${name} is missing`);
  }
}

const notAnArchive = (path: string): OperatorError =>
  new OperatorError(`${path} is not an archive that guildhall backup or guildhall export wrote.`);

async function bytesOf({ name, size, content }: Entry): Promise<Buffer> {
  const megabytes = name === format.CHECKSUMS ? MAX_MEGABYTES.checksums : MAX_MEGABYTES.text;
  if (size > megabytes * MEGABYTE) throw new DamagedArchive(`${name} is over the limit of ${megabytes} MB`);
  const chunks = [];
  for await (const chunk of content) chunks.push(chunk);
  return Buffer.concat(chunks);
}

async function checksumOf(content: Entry['content']): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of content) hash.update(chunk);
  return hash.digest('hex');
}

async function* checked({ name, content }: Entry, checksum: string): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  for await (const chunk of content) {
    hash.update(chunk);
    yield chunk;
  }
  if (hash.digest('hex') !== checksum) throw new DamagedArchive(`${name} does not match its checksum`);
}

function compare(found: Map<string, string>, list: string | undefined): void {
  if (list === undefined) throw new DamagedArchive(`${format.CHECKSUMS} is missing`);
  const unlisted = new Set(found.keys());
  for (const [, checksum, name = ''] of list.matchAll(/^([\da-f]{64}) [ *](?:\.\/)?(.+)$/gm)) {
    if (!found.has(name)) throw new DamagedArchive(`${name} is missing`);
    if (found.get(name) !== checksum) throw new DamagedArchive(`${name} does not match its checksum`);
    unlisted.delete(name);
  }
  for (const name of unlisted) throw new DamagedArchive(`${name} has no checksum`);
}

export function parsed(text: string | undefined): format.Row | undefined {
  try {
    const value: unknown = JSON.parse(text?.trim() ?? '');
    return value && typeof value === 'object' && !Array.isArray(value) ? (value as format.Row) : undefined;
  } catch {
    return undefined;
  }
}

function manifestOf(path: string, text: string | undefined): format.Manifest {
  if (text === undefined) throw notAnArchive(path);
  const { format: name, formatVersion, createdAt, hasUploads, version } = parsed(text) ?? {};
  if (name === format.FORMAT && typeof formatVersion === 'number' && formatVersion > format.FORMAT_VERSION)
    throw new OperatorError(
      `The archive is from a newer version of Guildhall (format ${formatVersion}). Upgrade this one first.`,
    );
  if (
    name !== format.FORMAT ||
    formatVersion !== format.FORMAT_VERSION ||
    typeof version !== 'string' ||
    typeof createdAt !== 'string' ||
    typeof hasUploads !== 'boolean'
  )
    throw new DamagedArchive(`${format.MANIFEST} cannot be read`);
  return { format: name, formatVersion, version, createdAt, hasUploads };
}

function contentsOf(text: string | undefined): format.Contents {
  const { migrations, tables, modules = [] } = parsed(text) ?? {};
  const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
  const isTable = (table: format.Row | null): boolean =>
    typeof table?.name === 'string' && isCount(table.rows) && isCount(table.lastId);
  const isModule = (module: Partial<KnownModule> | null): boolean =>
    Array.isArray(module?.contents?.migrations) && Array.isArray(module.contents.tables);
  if (
    !Array.isArray(migrations) ||
    migrations.length === 0 ||
    !migrations.every((name) => typeof name === 'string') ||
    !Array.isArray(tables) ||
    !tables.every(isTable) ||
    !Array.isArray(modules) ||
    !modules.every(isModule)
  )
    throw new DamagedArchive(`${format.CONTENTS} cannot be read`);
  return { migrations, tables: tables as format.TableContents[], modules: modules as KnownModule[] };
}
