import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { extract } from 'tar-stream';
import { AppModule } from '../../src/app.module';
import { tarGz } from '../../src/framework/archive';
import { messageOf } from '../../src/framework/config';
import { createProgram } from '../../src/framework/console';
import { StarterContent } from '../../src/framework/features/starter-content';
import { createScratch, type Scratch } from './scratch';

export type Files = Map<string, Buffer | string>;

/** The files of a .tar.gz, read without the product's reader. */
export async function unpack(archive: string | Buffer) {
  const files = new Map<string, Buffer>();
  const tar = extract();
  tar.end(gunzipSync(typeof archive === 'string' ? readFileSync(archive) : archive));
  for await (const entry of tar) files.set(entry.header.name, await buffer(entry));
  return files;
}

/** The files of the download under Account, Your data. */
export async function ownDataOf(visitor) {
  const { action, fields } = (await visitor.visit('/account/data')).form();
  let bytes;
  const answer = await visitor.request('post', action, {}, (request) =>
    request
      .type('form')
      .send(fields)
      .expect(({ body }) => void (bytes = body)),
  );
  return answer.status === 200 ? Object.assign(await unpack(bytes), { answer }) : { answer };
}

export function pack(files: Files) {
  async function* entries() {
    for (const [name, content] of files)
      yield { name, size: Buffer.byteLength(content), content: [Buffer.from(content)] };
  }
  return buffer(tarGz(entries()));
}

/** Packs changed files with checksums that fit them, as someone would who edits an export. */
export function repack(files: Files) {
  const sums = [...files]
    .filter(([name]) => name !== 'SHA256SUMS')
    .map(([name, content]) => `${createHash('sha256').update(content).digest('hex')}  ${name}\n`);
  return pack(new Map([...files, ['SHA256SUMS', sums.join('')]]));
}

export function rowsIn(files: Files, table: string) {
  return [...files]
    .filter(([name]) => name.startsWith(`tables/${table}/`))
    .flatMap(([, content]) => String(content).trimEnd().split('\n'))
    .map((line) => JSON.parse(line));
}

/** All of an archive but when it was made. */
export async function contentOf(archive: string) {
  const files = [...(await unpack(archive))].filter(([name]) => !/^(guildhall\.json|SHA256SUMS)$/.test(name));
  return Object.fromEntries(files.map(([name, bytes]) => [name, bytes.toString('latin1')]));
}

/** Gives as many scratches as the tests of a file ask for. */
export function useScratches() {
  const scratches: Scratch[] = [];
  afterAll(async () => void (await Promise.all(scratches.map((scratch) => scratch.remove()))));
  return async (environment = {}) => {
    const scratch = await createScratch();
    scratches.push(scratch);
    Object.assign(scratch.environment, environment);
    return scratch;
  };
}

/** Runs a command in this process, which is several times quicker than starting one. */
export async function guildhall(
  scratch: Scratch,
  words: string[],
  { root = AppModule, hasStarterContent = false } = {},
) {
  const before = process.env;
  let output = '';
  process.env = { ...scratch.environment };
  const spy = jest.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((output += text)));
  const planting = jest.spyOn(StarterContent.prototype, 'plant');
  if (!hasStarterContent) planting.mockResolvedValue();
  try {
    await createProgram(root).parseAsync(words, { from: 'user' });
    return { output };
  } catch (error) {
    return { output, error: messageOf(error) };
  } finally {
    spy.mockRestore();
    planting.mockRestore();
    process.env = before;
  }
}
