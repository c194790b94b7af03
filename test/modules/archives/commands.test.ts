import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Secret } from '../../../src/framework/config';
import { examine, faultsIn } from '../../../src/framework/doctor/doctor';
import { contentOf, guildhall, rowsIn, unpack, useScratches } from '../../support/archives';
import { bytesAt, uploadImage } from '../../support/images';
import { writePost } from '../../support/posts';
import { TestSite, useSite } from '../../support/site';
import { GameNight, planNight, WithGameNights } from './game-nights';

const site = useSite({ root: WithGameNights });
const newScratch = useScratches();
const run = (scratch, ...words) => guildhall(scratch, words, { root: WithGameNights });

let admin, image, onSqlite, backup: string;
const titles: string[] = [];

beforeAll(async () => {
  admin = await site.signIn('admin');
  image = await uploadImage(admin);
  await writePost(admin, { title: 'The lighthouse', body: image.markdown });
  await planNight(site, admin.member, 'Tetris 👍');
  backup = join(site.scratch.folder, 'site.tar.gz');
  onSqlite = await newScratch({ DATABASE_URL: '' });
});

it('a backup under load has every write from before it, and restores to a sound site', async () => {
  let isBusy = true;
  const write = async () => void titles.push((await writePost(admin)).title);
  await write();
  const acknowledged = [...titles];
  const writers = [1, 2].map(async () => {
    while (isBusy && titles.length < 40) await write();
  });
  const { output, error } = await run(site.scratch, 'backup', backup).finally(() => (isBusy = false));
  expect(error).toBeUndefined();
  await Promise.all(writers);
  expect(output).toMatch(/^Wrote [\d,]+ rows and 1 upload to /);
  const kept = rowsIn(await unpack(backup), 'posts').map(({ title }) => title);
  expect(kept).toEqual(expect.arrayContaining(acknowledged));

  const scratch = await newScratch();
  expect((await run(scratch, 'restore', backup)).output).toMatch(
    /^Restored [\d,]+ rows and 1 upload, as of 2/,
  );
  const copy = await new TestSite().start(scratch, { root: WithGameNights });
  try {
    const diagnosis = await examine(copy.server.site);
    expect(faultsIn(diagnosis)).toEqual([]);
    expect(JSON.stringify(diagnosis)).not.toContain('The secret');
    expect((await copy.guest.get('/search?q=lighthouse')).text()).toContain('The lighthouse');
    expect(await bytesAt(copy.guest, image.path)).toEqual(await bytesAt(site.guest, image.path));
    expect(await copy.database.getRepository(GameNight).find()).toMatchObject([{ title: 'Tetris 👍' }]);
    expect(copy.get(Secret).unseal('test', site.get(Secret).seal('test', 'a key'))).toBe('a key');

    const formerDevice = copy.visitor();
    for (const [name, value] of admin.cookies) formerDevice.cookies.set(name, value);
    expect((await formerDevice.get('/admin')).location).toMatch(/^\/login/);
    expect((await (await copy.signInAs(admin.member)).get('/admin')).status).toBe(200);
  } finally {
    await copy.server.stop();
  }
});

it('a running site is not replaced, even by force', async () => {
  expect((await run(site.scratch, 'restore', backup, '--force')).error).toContain('Stop the site');
  expect((await run(site.scratch, 'import', 'guildhall', backup)).error).toContain('This site is not empty');
  expect((await admin.get('/admin')).status).toBe(200);
});

it('a backup does not overwrite what is no archive', async () => {
  const secret = site.server.config.dataPath('secret');
  expect((await run(site.scratch, 'export', secret)).error).toContain('exists, and is not an archive');
  expect(readFileSync(secret)).toHaveLength(43);
});

it('a site with only its starter content is empty, and one with an imported game needs force', async () => {
  await guildhall(onSqlite, ['migrate'], { root: WithGameNights, hasStarterContent: true });
  expect((await run(onSqlite, 'import', 'guildhall', backup, '--dry-run')).output).toContain(
    'can be imported',
  );
  await run(onSqlite, 'import', 'games', onSqlite.file('title\nA game of our own\n'));
  expect((await run(onSqlite, 'restore', backup)).error).toBe(
    'There is a site here already. Add --force to replace it.',
  );
  expect((await run(onSqlite, 'restore', backup, '--force')).output).toContain('before is kept in');

  rmSync(join(onSqlite.environment.DATA_DIR, 'secret'));
  expect((await run(onSqlite, 'doctor')).output).toContain(
    'The secret is not the one that this database began with',
  );
});

it('an export from SQLite goes into a new site on this database, once, and comes out the same', async () => {
  const target = await newScratch();
  const [first, second] = [join(onSqlite.folder, 'first.tar.gz'), join(onSqlite.folder, 'second.tar.gz')];
  await run(onSqlite, 'export', first);
  await run(target, 'migrate');
  const report = async (...flags) =>
    JSON.parse((await run(target, 'import', 'guildhall', first, '--json', ...flags)).output);

  const { read, ...tried } = await report('--dry-run');
  expect(read).toBeGreaterThan(5);
  expect(tried).toEqual({ created: read, updated: 0, unchanged: 0, skipped: 0, problems: [] });
  expect(await report()).toMatchObject({ read, created: read });
  expect(await report()).toMatchObject({ read, created: 0, unchanged: read });
  await run(target, 'export', second);
  expect(await contentOf(second)).toEqual(await contentOf(first));
});
