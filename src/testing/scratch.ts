import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

/** Where one site keeps its data for the length of a test. */
export interface Scratch {
  environment: Record<string, string>;
  remove(): Promise<void>;
}

async function runOn(uri: string, sql: string): Promise<void> {
  const { createConnection } = await import('mysql2/promise');
  const connection = await createConnection({ uri });
  await connection.query(sql).finally(() => connection.end());
}

/** A data folder with SQLite in it or, if `TEST_DATABASE_URL` names a MySQL server, a new database there. */
export async function createScratch(): Promise<Scratch> {
  const server = process.env.TEST_DATABASE_URL;
  const folder = mkdtempSync(join(tmpdir(), 'guildhall_test_'));
  const database = basename(folder);
  if (server) await runOn(server, `CREATE DATABASE ${database}`);
  return {
    environment: {
      DATA_DIR: join(folder, 'data'),
      DATABASE_URL: server ? new URL(`/${database}`, server).href : '',
      PORT: '0',
    },
    async remove() {
      rmSync(folder, { recursive: true, force: true });
      if (server) await runOn(server, `DROP DATABASE ${database}`);
    },
  };
}
