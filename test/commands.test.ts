import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, runCommand, startServing } from './support/command';
import { gamesAt } from './support/games';
import { useScratch } from './support/scratch';
import { PASSWORD } from './support/site';
import { Visitor } from './support/visitor';

describe('a running site', () => {
  const scratch = useScratch();
  let server;
  beforeAll(async () => void (server = await startServing(scratch, ['serve'])));
  afterAll(() => server.stop());

  it('prints a link for the first admin', async () => {
    const link = await eventually(() => /\/setup\?token=\S+/.exec(server.stdout)?.[0]);
    expect((await new Visitor(server.url).visit(link)).text('h1')).toBe('Create the first admin');
  });

  it('takes a member from user:create, who can sign in at once', async () => {
    const create = (name, input) =>
      runCommand(scratch, ['user:create', name, '--email', `${name}@example.org`, '--role', 'moderator'], {
        input,
      });
    expect(await create('ada', `${PASSWORD}\r\n`)).toMatchObject({
      code: 0,
      stdout: 'Created the moderator ada.\n',
    });
    const visitor = new Visitor(server.url);
    await visitor.post('/login', { username: 'ada', password: PASSWORD });
    expect((await visitor.get('/admin')).status).toBe(200);
    expect(await create('ADA', PASSWORD)).toMatchObject({ code: 1, stderr: 'error: That name is taken.\n' });
    expect(await create('bob', 'short')).toMatchObject({
      code: 1,
      stderr: 'error: password: Use at least 10 characters.\n',
    });
  });

  it('shows what an import in another process added, and the import prints only its report', async () => {
    const guest = new Visitor(server.url);
    expect(await gamesAt(guest, '/games?q=zork')).toEqual([]);
    const { stdout } = await runCommand(scratch, [
      'import',
      'games',
      scratch.file('title,notes\nZork,x\n,y'),
      '--platform',
      'TRS-80',
      '--json',
    ]);
    expect(JSON.parse(stdout)).toEqual({
      read: 2,
      created: 1,
      updated: 0,
      unchanged: 0,
      skipped: 1,
      problems: [{ where: 'line 3', why: 'The row has no title.' }],
    });
    expect(await eventually(async () => (await gamesAt(guest, '/games?q=zork'))[0])).toBe('Zork');
  });

  it('keeps a second server off its port, with one line', async () => {
    const PORT = new URL(server.url).port;
    expect(await runCommand(scratch, ['serve'], { environment: { PORT } })).toMatchObject({
      code: 1,
      stderr: `error: PORT ${PORT} is in use. Set PORT to another.\n`,
    });
  });

  it('stops cleanly on SIGTERM', async () => {
    expect([await server.stop(), server.stderr]).toEqual([0, '']);
  });
});

describe('a command', () => {
  const scratch = useScratch();

  it('explains itself without touching any data', async () => {
    expect((await runCommand(scratch, ['import', 'games', '--help'])).stdout).toContain('--date-order');
    expect(existsSync(scratch.environment.DATA_DIR)).toBe(false);
  });

  it('migrates once', async () => {
    expect((await runCommand(scratch, ['migrate'])).stdout).toContain('Ran CreateAuth');
    expect((await runCommand(scratch, ['migrate'])).stdout).toBe('The database is up to date.\n');
  });

  it('rebuilds the search index', async () => {
    expect((await runCommand(scratch, ['reindex'])).stdout).toMatch(/^Indexed [1-9][\d,]* items\.\n$/);
  });

  it.each([
    [['import', 'games', 'missing.csv'], 'There is no file missing.csv.'],
    [['import', 'stamps', 'x'], "unknown command 'stamps' (Did you mean games?)"],
  ])('fails with one line for %j', async (words, message) => {
    expect(await runCommand(scratch, words)).toEqual({ code: 1, stdout: '', stderr: `error: ${message}\n` });
  });

  it('reads .env as Windows saves it, and names a wrong setting', async () => {
    scratch.file(Buffer.from('\ufeffLOG_LEVEL="loud"\r\n', 'utf16le'), '.env');
    expect(await runCommand(scratch, ['serve'])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^error: LOG_LEVEL must be one of .*\n$/),
    });
  });
});

describe('the demo', () => {
  const scratch = useScratch();
  const folder = () => join(scratch.environment.DATA_DIR, 'demo');

  it('does not replace a folder that is not its own', async () => {
    const DATA_DIR = join(scratch.folder, 'other');
    mkdirSync(join(DATA_DIR, 'demo'), { recursive: true });
    writeFileSync(join(DATA_DIR, 'demo', 'precious'), '');
    expect((await runCommand(scratch, ['demo'], { environment: { DATA_DIR } })).stderr).toContain(
      'holds something other than the demo',
    );
  });

  it('is a filled site in its own folder, with sign-ins that work', async () => {
    const demo = await startServing(scratch, ['demo']);
    try {
      const admin = new Visitor(demo.url);
      await admin.post('/login', {
        username: /(\S+) +admin/.exec(demo.stdout)[1],
        password: /password (\S+)/.exec(demo.stdout)[1],
      });
      expect((await admin.get('/admin/members')).status).toBe(200);
      expect((await admin.visit('/')).texts('.teaser h2')).toHaveLength(7);
      expect([
        existsSync(join(folder(), 'guildhall.sqlite')),
        existsSync(join(folder(), '../guildhall.sqlite')),
      ]).toEqual([true, false]);
    } finally {
      await demo.stop();
    }
  });
});
