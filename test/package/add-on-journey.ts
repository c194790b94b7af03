import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { eventually, runCommand, startServing } from '../support/command';
import { PASSWORD } from '../support/site';
import { Visitor } from '../support/visitor';
import { type Installation, npm, QUICKLY } from './installation';

const TITLE = 'Fetch the moonstone';

/** From `module:new` to `module:remove`. Each step builds on the one before. */
export function addOnJourney({ scratch, path, bin, changedFiles }: Installation) {
  const inAddOn = (file = '') => join(scratch.folder, 'quests', file);
  const dataDir = () => join(scratch.folder, 'data-with-add-on');
  const ownersFolder = () => ({ ...scratch, folder: path() });
  const settings = (MODULES = '') => ({
    bin: bin(),
    environment: { DATA_DIR: dataDir(), DATABASE_URL: '', MODULES },
  });
  let itemPath: string;

  async function whileServing(modules: string, look: (guest: Visitor, server) => Promise<void>) {
    const server = await startServing(ownersFolder(), ['serve'], settings(modules));
    await look(new Visitor(server.url), server).finally(server.stop);
    expect(server.stdout).not.toMatch(/"level":(50|60)/);
  }

  function column(sql: string) {
    const database = new Sqlite(join(dataDir(), 'guildhall.sqlite'));
    try {
      return database.prepare(sql).pluck().all();
    } finally {
      database.close();
    }
  }

  it('is written by module:new, and installs without a second Nest or TypeORM', async () => {
    expect(await runCommand(scratch, ['module:new', 'quests'], settings())).toMatchObject({ code: 0 });
    await npm(inAddOn(), 'install', ...QUICKLY);
    expect(
      ['@nestjs/common', 'typeorm'].filter((name) => existsSync(inAddOn(`node_modules/${name}`))),
    ).toEqual([]);
  });

  it('takes a second resource from nest g, and passes the tests of both', async () => {
    const generated = await npm(inAddOn(), 'exec', '--no', '--', 'nest', 'g', 'resource', 'riddles');
    expect(generated).toContain('src/index.ts');
    cpSync(join(__dirname, 'kit.test.ts.txt'), inAddOn('test/modules/quests/kit.test.ts'));
    const output = await npm(inAddOn(), 'test');
    expect(output).toMatch(/reads the mail/);
    expect(output).toMatch(/shows a new quest to everyone/);
    expect(output).toMatch(/shows a new riddle to everyone/);
    expect(output).toMatch(/\bfail 0\b/);
  });

  it('has left the installation that wrote it as it was', () => {
    expect(changedFiles()).toEqual([]);
  });

  it('is packed, and installed beside Guildhall with nothing else', async () => {
    const installed = () => Object.keys(JSON.parse(readFileSync(path('package-lock.json'), 'utf8')).packages);
    const before = installed();
    await npm(inAddOn(), 'pack');
    await npm(path(), 'install', inAddOn('guildhall-quests-0.1.0.tgz'), ...QUICKLY);
    expect(installed().filter((name) => !before.includes(name))).toEqual(['node_modules/guildhall-quests']);
  });

  it('joins the menu, search, feeds and API once MODULES names it', () =>
    whileServing('quests', async (guest, server) => {
      const admin = new Visitor(server.url);
      const account = { username: 'ada', email: 'ada@example.org', password: PASSWORD };
      await admin.submit(await eventually(() => /\/setup\S+/.exec(server.stdout)?.[0]), account);
      itemPath = (await admin.submit('/quests/new', { title: TITLE, body: 'It lies in the *well*.' }))
        .location;

      const page = await guest.visit(itemPath);
      expect([page.text('h1'), page.text('.prose em')]).toEqual([TITLE, 'well']);
      expect(page.texts('.masthead a')).toEqual(expect.arrayContaining(['Quests', 'Riddles']));
      await eventually(async () =>
        (await guest.visit('/search?q=moonstone')).has(`main a[href="${itemPath}"]`),
      );
      expect((await guest.get('/quests/feed.atom')).body).toContain(TITLE);
      expect((await guest.get('/api/v1/quests')).body).toContain(TITLE);
    }));

  it('is taken out, which keeps its data and leaves a working site', async () => {
    await whileServing('', async (guest) => {
      expect((await guest.visit('/')).texts('.masthead a')).not.toContain('Quests');
      expect((await guest.visit('/search?q=moonstone')).body).not.toContain(TITLE);
      for (const address of [itemPath, '/quests/feed.atom', '/api/v1/quests'])
        expect([address, (await guest.get(address)).status]).toEqual([address, 404]);
    });
    expect(column('SELECT title FROM quests')).toEqual([TITLE]);
  });

  it('has its data erased by module:remove, after a backup', async () => {
    const { code, stdout, stderr } = await runCommand(
      ownersFolder(),
      ['module:remove', 'quests'],
      settings(),
    );
    expect([code, stderr]).toEqual([0, '']);
    expect(existsSync(/Backed up to (.+)\.$/m.exec(stdout)[1])).toBe(true);
    expect(column("SELECT name FROM sqlite_master WHERE name IN ('quests', 'riddles', 'posts')")).toEqual([
      'posts',
    ]);
  });
}
