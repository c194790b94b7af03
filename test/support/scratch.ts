import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';

const server = process.env.TEST_DATABASE_URL;

export const isMysql = Boolean(server);

async function onServer(sql) {
  const connection = await createConnection(server);
  await connection.query(sql).finally(() => connection.end());
}

/** A data folder and, under `npm run test:mysql`, a database, both of which one site has to itself. */
export async function createScratch() {
  const folder = mkdtempSync(join(tmpdir(), 'guildhall-test-'));
  const database = `guildhall_test_${randomBytes(6).toString('hex')}`;
  // The worst default that a server may have. The site must not depend on it.
  if (server) await onServer(`CREATE DATABASE ${database} CHARACTER SET latin1`);
  let files = 0;
  return {
    folder,
    environment: {
      DATA_DIR: join(folder, 'data'),
      DATABASE_URL: server ? new URL(`/${database}`, server).href : '',
      PORT: '0',
    },
    file(content: string | Buffer, name = `file-${++files}.csv`) {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
    async remove() {
      rmSync(folder, { recursive: true, force: true });
      if (server) await onServer(`DROP DATABASE ${database}`);
    },
  };
}

export type Scratch = Awaited<ReturnType<typeof createScratch>>;

/** A scratch for the tests of one file or `describe`. */
export function useScratch() {
  const scratch = {} as Scratch;
  beforeAll(async () => void Object.assign(scratch, await createScratch()));
  afterAll(() => scratch.remove());
  return scratch;
}
