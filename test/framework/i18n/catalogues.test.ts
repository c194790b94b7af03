import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { packagePath } from '../../../src/framework/config';
import { catalogueIn } from '../../../src/framework/i18n/languages';
import { faultsIn } from '../../../scripts/locales/faults';
import { wordingsIn } from '../../../scripts/locales/wordings';

const root = mkdtempSync(join(tmpdir(), 'guildhall-locales-'));
const FILES = {
  'src/framework/a.ts': `phrase(isNew ? 'New' : 'Old'); reply.notice('Hello, {name}'); english.t('For a command');`,
  'src/modules/b.ts': `Feature({ menu: [{ label: 'Menu' }], optional: { description: 'Why' }, description: 'No' });
    const marked = wording('Marked'); phrase('{note}');`,
  'views/c.hbs': `<p title="{{t 'Title'}}">{{> empty hint=(t "{count} post|{count} posts" count=1)}}{{t label}}</p>`,
  'locales/de.json': '\uFEFF{ "New": "Neu", "Gone": "Weg" }',
};
const WORDINGS = [
  'New',
  'Old',
  'Hello, {name}',
  'Menu',
  'Why',
  'Marked',
  'Title',
  '{count} post|{count} posts',
];

const run = (...words) =>
  spawnSync(process.execPath, [packagePath('scripts/locales.js'), '--root', root, ...words], {
    encoding: 'utf8',
  });

beforeAll(() => {
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
});
afterAll(() => rmSync(root, { recursive: true }));

it('finds the wordings of the source and the templates', () => {
  expect([...wordingsIn(root).keys()]).toEqual(WORDINGS);
});

it('fails the check on a missing or unused wording, and mends the list without losing a translation', () => {
  const { status, stdout } = run('--check');
  expect(status).toBe(1);
  expect(stdout).toContain('Missing: "Old"');
  expect(stdout).toContain('Unused: "Gone"');
  expect(run('de', 'fr').status).toBe(0);
  const [german, french] = ['de', 'fr'].map((name) =>
    JSON.parse(readFileSync(`${root}/locales/${name}.json`, 'utf8')),
  );
  expect([Object.keys(german), Object.keys(french), german.New]).toEqual([WORDINGS, WORDINGS, 'Neu']);
});

it.each([
  ['Hello, {name}', 'Hallo, {name}', undefined],
  ['Hello, {name}', ' ', 'Missing'],
  ['Hello, {name}', 'Hallo, {Name}', 'Other placeholders'],
  ['Hello, {name}', 'Hallo', 'Other placeholders'],
  ['Hello, {name}', 'Hallo, {name}|Hallo, {name}', 'Wrong number'],
  ['{count} post|{count} posts', 'Ein Beitrag|{count} Beiträge', undefined],
  ['{count} post|{count} posts', '{count} Beitrag|Beiträge', 'Other placeholders'],
  ['{count} post|{count} posts', '{count} Beiträge', 'Wrong number'],
  ['One post|{count} posts', 'Ein Beitrag|{count} Beiträge', undefined],
  ['Hide it in ||spoilers||', 'Verstecke es in ||Spoilern||', undefined],
])('judges %j as %j', (wording, translation, fault) => {
  const faults = faultsIn({ [wording]: translation }, new Map([[wording, ['a.ts']]]), 'de');
  expect(faults).toEqual(fault ? [expect.stringContaining(fault)] : []);
});

it('is read by the site with a byte order mark too, and named where it is broken', () => {
  const file = join(root, 'by-hand.json');
  writeFileSync(file, '\uFEFF{ "New": "Nouveau" }');
  expect(catalogueIn(file)).toEqual({ New: 'Nouveau' });
  writeFileSync(file, '{ "New": "Nouveau", }');
  expect(() => catalogueIn(file)).toThrow(`${file} is not valid JSON`);
});
