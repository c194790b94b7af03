import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createDatabase, dropDatabase, leaveAsSpare, noteShape, takeSpare } from './spare-databases';

const server = process.env.TEST_DATABASE_URL;

export const isMysql = Boolean(server);

/**
 * A data folder and, under `npm run test:mysql`, a database, both of which one site has to itself.
 * It is blank, as tests of migrations need it, unless it `mayBeMigrated` to the tables of `AppModule`.
 */
export async function createScratch({ mayBeMigrated = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'guildhall-test-'));
  const database = server && ((mayBeMigrated && takeSpare()) || (await createDatabase()));
  const isKept = server && mayBeMigrated;
  // Loaded here, since it brings the whole application, which many tests have no use for.
  if (mayBeMigrated && !server)
    await (await import('./migrated-sqlite')).copyMigratedSqlite(join(folder, 'data'));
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
    async noteMigrated() {
      if (isKept) await noteShape(database);
    },
    async remove() {
      rmSync(folder, { recursive: true, force: true });
      if (server) await (isKept ? leaveAsSpare : dropDatabase)(database);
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
