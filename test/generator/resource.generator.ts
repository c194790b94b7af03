import { cpSync, existsSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mf2 } from 'microformats-parser';
import { startServing } from '../support/command';
import { useScratch } from '../support/scratch';
import { PASSWORD } from '../support/site';
import { Visitor } from '../support/visitor';
import { attemptIn, linesOfModule, ROOT, runIn } from './shell';

const RELEASED = join(ROOT, 'test/fixtures/release-0.1.0');
const scratch = useScratch();
const inCopy = (path = '') => join(scratch.folder, 'copy', path);
const read = (path) => readFileSync(inCopy(path), 'utf8');

const attempt = (command, environment = {}) => attemptIn(inCopy(), command, environment);
const run = (command, environment = {}) => runIn(inCopy(), command, environment);

/** What has changed in the copy since the last call. */
function takeChanges() {
  const changes = run('git status --porcelain').split('\n').filter(Boolean);
  run('git add -A && git -c user.name=Test -c user.email=test@example.org commit -q --allow-empty -m Step');
  return changes;
}

beforeAll(() => {
  cpSync(ROOT, inCopy(), {
    recursive: true,
    filter: (path) =>
      !/^\/(node_modules|\.git|\.cache|dist|data|\.env)$/.test(path.slice(ROOT.length).replaceAll('\\', '/')),
  });
  cpSync(join(ROOT, 'dist/gazetteer'), inCopy('dist/gazetteer'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), inCopy('node_modules'), 'junction');
  run('git init -q && echo node_modules > .git/info/exclude');
  takeChanges();
});

it('writes a module, and edits no file but app.module.ts', () => {
  expect(run('npx nest g resource events')).toMatch(/UPDATE src\/app.module.ts[^]*npm run locales/);
  expect(takeChanges()).toEqual([
    ' M src/app.module.ts',
    '?? help/events/',
    '?? src/modules/events/',
    '?? test/modules/events/',
    '?? views/events/',
  ]);
});

it.each([
  ['GameNight', 'game-nights/entities/game-night.entity.ts', 'class GameNight '],
  ['series', 'series/series.paths.ts', 'seriesListPath'],
  // Words that SQL or the generated code itself uses.
  ['groups', 'groups/entities/group.entity.ts', "@Entity('groups')"],
  ['form', 'forms/entities/form.entity.ts', 'class FormItem '],
])('spells the name %s', (name, file, text) => {
  run(`npx nest g resource ${name}`);
  expect(read(`src/modules/${file}`)).toContain(text);
  takeChanges();
});

it.each([
  ['event', 'is taken: there is a folder src/modules/events'],
  ['posts', 'is taken'],
  ['auth', 'is taken'],
  ['devices', 'has the address /account/devices'],
  ['9lives', 'is not a name'],
  ['../up', 'is not a name'],
  ['', 'Name the module'],
])('refuses the name "%s", and writes nothing', (name, message) => {
  expect(attempt(`npx nest g resource ${name}`).output).toContain(message);
  expect(takeChanges()).toEqual([]);
});

it('exits with 1 on a refused name when npm runs it, which the Nest CLI does not', () => {
  expect(attempt('npm run generate -- events')).toEqual({
    status: 1,
    output: expect.stringContaining('is taken'),
  });
  expect(run('npm run generate -- quests --dry-run')).toContain(
    'CREATE src/modules/quests/entities/quest.entity.ts',
  );
  expect(takeChanges()).toEqual([]);
});

it('leaves the stock generators working', () => {
  run('npx nest g service modules/events/reminders --flat --no-spec');
  expect(read('src/modules/events/events.module.ts')).toContain('RemindersService');
  run('git checkout . && git clean -fd');
});

it.each(['events', 'game-nights'])('writes %s in under 350 lines, without its tests', (name) => {
  expect(linesOfModule(inCopy(), name)).toBeLessThan(350);
});

function edit(path, from, to) {
  expect(read(path)).toMatch(from);
  writeFileSync(inCopy(path), read(path).replace(from, to));
}

it('writes the migration for a new column, beside a module that release 0.1.0 generated', () => {
  cpSync(join(RELEASED, 'module'), inCopy(), { recursive: true });
  // The ending keeps Jest from running it where it is stored.
  const test = inCopy('test/modules/meetups/meetups.test.ts');
  renameSync(`${test}.fixture`, test);
  edit(
    'src/app.module.ts',
    /^import { ModerationModule/m,
    "import { MeetupsModule } from './modules/meetups';\n$&",
  );
  edit('src/app.module.ts', '    EventsModule,\n', '$&    MeetupsModule,\n');
  edit('src/modules/events/entities/event.entity.ts', /}\n$/, "\n  @Column('integer')\n  seats = 4;\n}\n");
  expect(run('npm run migration:generate -- events')).toMatch(
    /Wrote .*-extend-events.ts\nWrote .*events.module.ts/,
  );
});

it('collects the wordings to translate', () => {
  run('npm run locales');
  expect(JSON.parse(read('locales/de.json'))).toMatchObject({ 'New event': '', 'Game nights': '' });
});

const MODULES = ['events', 'game-nights', 'series', 'groups', 'forms'];

it('writes code that builds, and passes the type check, the lint and the import rules', () => {
  const folders = MODULES.flatMap((name) => [`src/modules/${name}`, `test/modules/${name}`]).join(' ');
  run('npm run build && npm run typecheck');
  run(`npx eslint ${folders} && npx prettier --check ${folders} src/app.module.ts`);
  expect(run('npx depcruise src')).toContain('no dependency violations');
});

it.each([
  ['SQLite', 'test'],
  ['MySQL', 'test:mysql'],
])('writes tests and migrations that pass on %s', (_, script) => {
  const tests = [...[...MODULES, 'meetups'].map((name) => `test/modules/${name}/`), 'migrations.test'].join(
    ' ',
  );
  const server = script === 'test' ? '' : process.env.TEST_DATABASE_URL || undefined;
  expect(run(`npm run ${script} -- ${tests}`, { TEST_DATABASE_URL: server })).toMatch(
    /Test Suites: 7 passed/,
  );
});

it('gives the demo the samples that the test of hidden content needs', () => {
  expect(run('npm test -- hidden-content')).toMatch(/Test Suites: 1 passed/);
});

describe('the built site, with a theme for release 0.1.0', () => {
  let server, admin, guest;

  beforeAll(async () => {
    const bin = inCopy('bin/guildhall.js');
    expect(existsSync(inCopy('dist/src/modules/events'))).toBe(true);
    run(
      `echo ${PASSWORD}| node "${bin}" user:create ada --email ada@example.org --role admin`,
      scratch.environment,
    );
    server = await startServing(scratch, ['serve'], {
      bin,
      environment: { THEME_DIR: join(RELEASED, 'theme') },
    });
    [admin, guest] = [new Visitor(server.url), new Visitor(server.url)];
    await admin.post('/login', { username: 'ada', password: PASSWORD });
  });
  afterAll(() => server?.stop());

  // A new module has every feature that one of that release has.
  it.each([
    ['events', 'Events'],
    ['meetups', 'Meetups'],
  ])('makes %s a full citizen', async (name, label) => {
    const list = `/${name}`;
    const empty = await guest.visit(list);
    expect(empty.attribute(`.masthead a:contains("${label}")`, 'href')).toBe(list);
    expect(empty.attribute('.empty a', 'href')).toBe(`${list}/new`);
    expect(empty.has(`.page-heading a[href="${list}/new"]`)).toBe(false);
    expect(empty.has(`head link[href$="${list}/feed.atom"]`)).toBe(true);
    expect((await admin.visit(`/account${list}`)).attribute('.empty a', 'href')).toBe(`${list}/new`);
    expect((await admin.visit(list)).has(`.page-heading a[href="${list}/new"]`)).toBe(true);
    const preview = await admin.submit(`${list}/new`, {
      title: 'Soon',
      body: '*Not yet*',
      _intent: 'preview',
    });
    expect(preview.text('.prose em')).toBe('Not yet');

    for (let number = 1; number <= 21; number++)
      await admin.post(`${list}/new`, { title: `Meeting ${number}`, body: 'Bring dice.' });
    const older = await guest.visit(`${list}?page=2`);
    expect([older.texts('.teaser h2'), older.text('.teaser .byline')]).toEqual([['Meeting 1'], 'ada']);
    const path = `${list}/1-meeting-1`;
    expect(await guest.get(`${list}/1-other`)).toMatchObject({ status: 301, location: path });
    await admin.submit(path, { body: 'I will be there.' }, '#comment-form');
    const page = await guest.visit(path);
    expect(page.text()).toContain('I will be there.');
    expect(page.has(`a[href="${list}/1/edit"]`)).toBe(false);
    expect(
      mf2(page.body, { baseUrl: server.url }).items.find(({ type }) => type[0] === 'h-entry').properties,
    ).toMatchObject({ name: ['Meeting 1'], url: [server.url + path] });
    expect(page.body).toMatch(/"@type":"CreativeWork"[^]*"@type":"Comment"/);
    expect((await admin.visit(path)).texts('.article .actions > a')).toEqual(['Edit', 'Delete', 'Hide']);
    await admin.submit(path, {}, 'form:contains("Save for later")');
    expect((await admin.visit('/account/saved')).has(`a[href="${path}"]`)).toBe(true);
    for (const area of ['/account', '/admin']) {
      expect((await admin.visit(area)).text(`a[href="${area}${list}"]`)).toBe(label);
      expect((await admin.visit(area + list)).has(`td a[href="${list}/21/edit"]`)).toBe(true);
    }
    for (const other of [`${list}/feed.rss`, '/sitemap.xml', `/api/v1${list}`, '/search?q=meeting+21'])
      expect((await guest.get(other)).body).toContain(`${list}/21-meeting-21`);
    expect((await guest.visit('/api/docs')).text()).toContain(`/api/v1${list}/{id}`);

    const stale = (await admin.visit(`${list}/1/edit`)).form().fields;
    await admin.submit(`${list}/1/edit`, { body: 'Bring cards.' });
    expect((await admin.post(`${list}/1/edit`, { ...stale, body: 'Bring food.' })).status).toBe(409);
    const deleted = await admin.follow(await admin.submit(`${list}/1/delete`));
    expect([deleted.path, deleted.has(`form[action="${list}/1/restore"]`)]).toEqual([list, true]);
    expect((await admin.post(`${list}/1/restore`)).location).toBe(path);
  });

  it('lets the admin turn a module off', async () => {
    await admin.post('/admin/modules', { modules: [] });
    for (const path of ['/events', '/meetups']) expect((await guest.get(path)).status).toBe(404);
  });
});
