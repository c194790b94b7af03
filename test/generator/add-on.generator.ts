import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { runCommand, startServing } from '../support/command';
import { useScratch } from '../support/scratch';
import { Visitor } from '../support/visitor';
import { attemptIn, linesOfModule, ROOT, runIn } from './shell';

const workshop = useScratch();
const site = useScratch();
const calendar = (path = '') => join(workshop.folder, 'calendar', path);
const read = (file) => readFileSync(file, 'utf8');

const BINS = {
  guildhall: '../guildhall/bin/guildhall.js',
  nest: '../@nestjs/cli/bin/nest.js',
  tsc: '../typescript/bin/tsc',
};

/** Stands in for `npm install`, with the packages that are here already. test/package runs the real one. */
function linkPackages(folder) {
  const link = (target, name) => {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(target, join(folder, 'node_modules', name));
  };
  const { dependencies, devDependencies = dependencies } = JSON.parse(read(join(folder, 'package.json')));
  for (const [name, range] of Object.entries<string>(devDependencies))
    link(/^file:(.*)/.exec(range)?.[1] ?? join(ROOT, 'node_modules', name), name);
  for (const [name, file] of Object.entries(BINS))
    if (existsSync(join(folder, 'node_modules', file.slice('../'.length)))) link(file, `.bin/${name}`);
}

describe('module:new', () => {
  it('writes a package, and neither a database nor a data folder', async () => {
    const environment = { DATABASE_URL: 'mysql://nobody@127.0.0.1:1/nothing' };
    const result = await runCommand(workshop, ['module:new', 'calendar'], { environment });
    expect(result).toMatchObject({ code: 0, stderr: '' });
    expect(readdirSync(workshop.folder)).toEqual(['calendar']);
    expect(JSON.parse(read(calendar('package.json')))).toMatchObject({
      name: 'guildhall-calendar',
      devDependencies: { guildhall: `file:${ROOT}` },
    });
    expect(read(calendar('src/modules/calendar/calendar.module.ts'))).toMatch(/compatibility: '>=\d/);
    expect(read(calendar('src/modules/calendar/calendar.paths.ts'))).toContain("=> '/calendar';");
    expect(linesOfModule(calendar(), 'calendar')).toBeLessThan(350);
  });

  it.each([
    ['calendar', 'is there already'],
    ['blog', 'there is a folder src/modules/blog in Guildhall'],
    ['post', 'has the table posts'],
    ['login', 'has the address /login'],
    ['GameNights', 'is not a name'],
    ['../up', 'is not a name'],
  ])('refuses the name %s with one line', async (name, message) => {
    const { code, stdout, stderr } = await runCommand(workshop, ['module:new', name]);
    expect([code, stdout, stderr.split('\n')]).toEqual([1, '', [expect.stringContaining(message), '']]);
    expect(readdirSync(workshop.folder)).toEqual(['calendar']);
  });

  it('lists the wordings that are the add-on’s to translate', () => {
    linkPackages(calendar());
    const written = JSON.parse(read(calendar('locales/de.json')));
    runIn(calendar(), 'npm run locales');
    expect(JSON.parse(read(calendar('locales/de.json')))).toEqual(written);
  });

  it('lets nest g resource add a module to the package, unless its name is taken', () => {
    // A linked Nest CLI would look for the collection beside its real folder.
    const environment = { NODE_PATH: calendar('node_modules') };
    expect(runIn(calendar(), 'npx nest g resource riddle', environment)).toContain('UPDATE src/index.ts');
    expect(attemptIn(calendar(), 'npx nest g resource posts', environment).output).toContain('is taken');
    expect(runIn(calendar(), 'npm test')).toMatch(/pass 14\n/);
  });
});

it('gives a shipped address book to whoever follows the tutorial', async () => {
  site.file(JSON.stringify({ dependencies: { guildhall: `file:${ROOT}` } }), 'package.json');
  linkPackages(site.folder);
  const steps = read(join(ROOT, 'docs/tutorial.md')).matchAll(/^`(\S+)`$|^```(sh|diff)\n([^]*?)^```/gm);
  let folder = site.folder;
  let file;
  let output = '';
  for (const [, path, kind, text] of steps) {
    if (path) file = join(folder, path);
    else if (kind === 'diff') applyDiff(file, text);
    else
      for (const line of text.trim().split('\n')) {
        if (line.startsWith('cd ')) folder = resolve(folder, line.slice('cd '.length));
        else if (line === 'npm install') linkPackages(folder);
        else output += runIn(folder, line, { ...site.environment, npm_config_offline: 'true' });
      }
  }
  expect(output).toMatch(/pass 8\n[^]*^contacts +guildhall-contacts 0.1.0 +on$/m);
  const german = JSON.parse(read(join(site.folder, 'contacts/locales/de.json')));
  expect(german).toMatchObject({ 'New contact': '', Club: '' });

  const server = await startServing(site, ['serve']);
  try {
    const guest = new Visitor(server.url);
    const page = await guest.visit('/contacts');
    expect(page.text('.empty__title')).toBe('No contacts yet');
    expect((await guest.get(page.attribute('link[href*="site."]', 'href'))).body).toContain('.contacts-page');
  } finally {
    await server.stop();
  }
});

function applyDiff(file, diff) {
  const side = (dropped) =>
    diff
      .split('\n')
      .filter((line) => !line.startsWith(dropped))
      .map((line) => line.slice(1))
      .join('\n');
  expect(read(file)).toContain(side('+'));
  writeFileSync(
    file,
    read(file).replace(side('+'), () => side('-')),
  );
}
