import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { eventually, startServing } from '../support/command';
import { bytesAt, uploadImage } from '../support/images';
import { PASSWORD } from '../support/site';
import { Visitor } from '../support/visitor';
import { addOnJourney } from './add-on-journey';
import { filesIn, npm, QUICKLY, ROOT, useInstallation } from './installation';

const installation = useInstallation();
const { scratch } = installation;
const inPackage = (path = '') => installation.path(`node_modules/guildhall/${path}`);
const evaluate = (code, cwd) => execFileSync(process.execPath, ['--eval', code], { cwd, encoding: 'utf8' });

/** With no settings but the port, as a new owner starts it. */
const start = (command) =>
  startServing(scratch, [command], {
    bin: installation.bin(),
    environment: { DATA_DIR: undefined, DATABASE_URL: undefined },
  });

it('holds the licences, and neither sources nor build tools', () => {
  expect(readFileSync(inPackage('LICENSE'), 'utf8')).toContain('MIT License');
  expect(readFileSync(inPackage('CREDITS.md'), 'utf8')).toContain('GeoNames');
  expect(readFileSync(inPackage('dist/LICENCES.txt'), 'utf8')).toMatch(/^leaflet \d[^]*^zipcodes \d/m);
  const unwanted = ['src', 'test', 'dist/bench', '../@swc/core', '../jest', '../typescript'];
  expect(unwanted.filter((path) => existsSync(inPackage(path)))).toEqual([]);
});

it('brings every package that the site loads only when a feature needs it', () => {
  const packages = filesIn(join(ROOT, 'src'))
    .filter((file) => /^(?!browser\b).*\.ts$/.test(file))
    .flatMap(
      (file) => readFileSync(join(ROOT, 'src', file), 'utf8').match(/(?<=import\(')[^.'][^']*/g) ?? [],
    );
  expect(packages).toContain('nodemailer');
  const loads = [...new Set(packages), 'mysql2'].map((name) => `require('${name}');`);
  expect(evaluate(`${loads.join('')} console.log('Loaded')`, inPackage())).toBe('Loaded\n');
});

it('exports the core, the framework’s folders, the modules and the test kit, each with types', () => {
  const indexesIn = (folder) =>
    readdirSync(join(ROOT, 'src', folder)).filter((name) =>
      existsSync(join(ROOT, 'src', folder, name, 'index.ts')),
    );
  const below = [
    'testing',
    ...indexesIn('modules'),
    ...indexesIn('framework').map((name) => `framework/${name}`),
  ];
  const entries = JSON.stringify(['guildhall', ...below.map((name) => `guildhall/${name}`)]);
  const code = `for (const entry of ${entries}) require(entry), console.log(require.resolve(entry))`;
  const files = evaluate(code, installation.path()).trim().split('\n');
  expect(files).toHaveLength(below.length + 1);
  expect(files.filter((file) => !existsSync(file.replace(/\.js$/, '.d.ts')))).toEqual([]);
});

it('keeps the test kit and the generator’s libraries out of a site’s memory', () => {
  const code = `process.argv = ['node', '--version'];
    process.on('exit', () => console.log(Object.keys(require.cache).join()));
    require('guildhall/bin/guildhall.js')`;
  const loaded = evaluate(code, installation.path());
  expect(loaded).toContain('typeorm');
  expect(loaded.match(/\/(testing|cheerio|mailparser|prettier|pluralize)\//g)).toBeNull();
});

describe('guildhall serve', () => {
  let server, guest: Visitor, admin: Visitor;

  beforeAll(async () => {
    server = await start('serve');
    [guest, admin] = [new Visitor(server.url), new Visitor(server.url)];
  });
  afterAll(() => server.stop());

  it('migrates a new database in ./data, and prints a link that creates the admin', async () => {
    const fields = { username: 'ada', email: 'ada@example.org', password: PASSWORD };
    await admin.submit(await eventually(() => /\/setup\S+/.exec(server.stdout)?.[0]), fields);
    expect((await admin.visit('/admin/members')).text()).toContain('ada@example.org');
    expect(readdirSync(join(scratch.folder, 'data'))).toContain('guildhall.sqlite');
  });

  it('serves the styles, fonts, scripts and pictures that its pages name', async () => {
    const pages = [await guest.visit('/'), await admin.visit('/blog/new')];
    const named = pages.flatMap(({ $ }) =>
      [...$('link[rel=stylesheet], script[src], img')].map(({ attribs }) => attribs.href ?? attribs.src),
    );
    const styles = await guest.get(pages[0].attribute('link[rel=stylesheet]', 'href'));
    const fonts = styles.body.match(/\/[\w./-]+\.woff2/g);
    const types = new Set();
    for (const path of new Set([...named, ...fonts])) {
      const { status, headers } = await guest.get(path);
      expect([path, status]).toEqual([path, 200]);
      types.add(headers['content-type'].split(';')[0]);
    }
    expect([...types].sort()).toEqual(['font/woff2', 'image/svg+xml', 'text/css', 'text/javascript']);
  });

  it('has the help pages', async () => {
    expect((await guest.visit('/manual/pages/Help%20Writing')).text('.prose')).toContain('Markdown');
  });

  it.each(['de', 'es', 'it'])('speaks %s', async (language) => {
    const catalogue = JSON.parse(readFileSync(join(ROOT, `locales/${language}.json`), 'utf8'));
    const visitor = new Visitor(server.url);
    await visitor.post('/language', { language });
    const page = await visitor.visit('/login');
    expect(page.attribute('html', 'lang')).toBe(language);
    expect(page.texts('main button')).toContain(catalogue['Sign in']);
  });

  it('converts an uploaded picture, and keeps it in ./data', async () => {
    const { path } = await uploadImage(admin);
    expect(await sharp(await bytesAt(admin, path)).metadata()).toMatchObject({ format: 'webp', width: 64 });
    expect(filesIn(join(scratch.folder, 'data/uploads')).join()).toContain('.webp');
  });

  it('knows the towns', async () => {
    const { body } = await admin.get('/places/towns/nearest?latitude=44.49&longitude=11.34');
    expect(body).toContain('Bologna');
  });
});

it('runs the demo', async () => {
  const demo = await start('demo');
  try {
    const home = await new Visitor(demo.url).visit('/');
    expect(home.text('.masthead')).toContain('The Sample Hall');
    expect(home.has('.teaser')).toBe(true);
  } finally {
    await demo.stop();
  }
});

it('has written nothing into the package, or into those that it depends on', () => {
  expect(installation.changedFiles()).toEqual([]);
});

describe('an add-on', () => addOnJourney(installation));

it('is not built again when another project links to the checkout', async () => {
  const builtAt = () => statSync(join(ROOT, 'dist/src/cli.js')).mtimeMs;
  const before = builtAt();
  const project = join(scratch.folder, 'linking');
  await npm(scratch.folder, 'install', '--prefix', project, ROOT, ...QUICKLY);
  expect([existsSync(join(project, 'node_modules/guildhall/src')), builtAt()]).toEqual([true, before]);
});
