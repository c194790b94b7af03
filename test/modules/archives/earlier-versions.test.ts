import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { AppModule } from '../../../src/app.module';
import { Config } from '../../../src/framework';
import { Archive, restore, writeArchive } from '../../../src/framework/archive';
import { Features } from '../../../src/framework/site';
import { withDatabase } from '../../../src/framework/archive/loader';
import { examine, faultsIn } from '../../../src/framework/doctor/doctor';
import { Worker } from '../../../src/framework/jobs/worker';
import { storageFor } from '../../../src/framework/storage/storage.providers';
import { sortKeyOf } from '../../../src/modules/games';
import { Reindexing } from '../../../src/modules/search';
import { rowsIn, unpack, useScratches } from '../../support/archives';
import { TestSite } from '../../support/site';

// scripts/make-site-fixture.js writes one for each release. A released one is never changed or removed:
// where a migration moves its data, this test is told where to look.
const FIXTURES = join(__dirname, '../../fixtures/sites');

/** A sort key is made from the title, and has since learnt to read numbers. */
const asMigrated = (row) => ('sortKey' in row ? { ...row, sortKey: sortKeyOf(row.title) } : row);

const newScratch = useScratches();

it.each(readdirSync(FIXTURES))('the filled site %s opens whole', async (name) => {
  const scratch = await newScratch();
  const [config, { schema }] = [new Config(scratch.environment), new Features(AppModule)];
  const [fixture, copy] = [join(FIXTURES, name), join(scratch.folder, 'copy.tar.gz')];
  await restore(await Archive.open(fixture), { config, schema });
  await withDatabase(config, schema, (database) =>
    writeArchive(copy, { config, database, storage: storageFor(config) }),
  );

  const [then, now] = [await unpack(fixture), await unpack(copy)];
  const { tables } = JSON.parse(String(then.get('contents.json')));
  expect(tables.filter(({ rows }) => rows > 0).length).toBeGreaterThan(40);
  for (const table of tables) {
    const rows = rowsIn(now, table.name);
    expect({ [table.name]: rows }).toMatchObject({ [table.name]: rowsIn(then, table.name).map(asMigrated) });
    expect(rows).toHaveLength(table.rows);
  }
  const filesOf = (files) => [...files].filter(([path]) => /^(uploads\/|secret$)/.test(path)).sort();
  expect(filesOf(then).length).toBeGreaterThan(10);
  expect(filesOf(now)).toEqual(filesOf(then));

  // Its jobs and chores are not this test's, and some of them call other servers.
  jest.spyOn(Worker.prototype, 'start').mockReturnValue();
  jest.spyOn(Worker.prototype, 'settle').mockResolvedValue();
  const site = await new TestSite().start(scratch).finally(() => jest.restoreAllMocks());
  try {
    await site.get(Reindexing).catchUp();
    expect(faultsIn(await examine(site.server.site))).toEqual([]);
    const admin = await site.signInAs({ username: 'demo_admin' });
    for (const path of ['/', '/forum', '/games', '/admin']) expect((await admin.get(path)).status).toBe(200);
    expect(site.takeErrors()).toEqual([]);
  } finally {
    await site.server.stop();
  }
});
