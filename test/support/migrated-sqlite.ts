import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AppModule } from '../../src/app.module';
import { Config } from '../../src/framework';
import { connect } from '../../src/framework/database/connect';
import { databaseFor } from '../../src/framework/site/site';

const FILE = 'guildhall.sqlite';

let migrated: Promise<Buffer>;

async function migrate() {
  const folder = mkdtempSync(join(tmpdir(), 'guildhall-test-'));
  try {
    const config = new Config({ DATA_DIR: folder });
    const database = databaseFor(AppModule, config);
    await connect(database, config);
    await database.destroy();
    return readFileSync(join(folder, FILE));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Migrating is half of a site's start, so each worker does it once. The copy is never kept between runs. */
export async function copyMigratedSqlite(dataDir: string) {
  mkdirSync(dataDir, { mode: 0o700 });
  writeFileSync(join(dataDir, FILE), await (migrated ??= migrate()));
}
