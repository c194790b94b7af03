import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Module } from '@nestjs/common';
import { AppModule } from '../../../src/app.module';
import { Config, ContentRegistry, Feature, Storage } from '../../../src/framework';
import { listModules, removeModule } from '../../../src/framework/add-ons/module-commands';
import { Archive, restore, writeArchive } from '../../../src/framework/archive';
import { createLog } from '../../../src/framework/config';
import { examine, faultsIn } from '../../../src/framework/doctor/doctor';
import { Features, Site } from '../../../src/framework/site';
import { Writings } from '../../../src/modules/writing';
import { writeComment } from '../../support/comments';
import { createScratch, useScratch } from '../../support/scratch';
import { TestSite } from '../../support/site';

const NOTES = join(__dirname, '../../fixtures/add-ons/notes');

describe('an add-on', () => {
  const scratch = useScratch();
  let site: TestSite;

  async function restart(MODULES, where = scratch) {
    await site?.server.stop();
    site = await new TestSite().start(where, { environment: { MODULES }, hasStarterContent: true });
  }

  async function printed(command) {
    const lines = [];
    const spy = jest.spyOn(process.stdout, 'write').mockImplementation((line) => Boolean(lines.push(line)));
    await command(site.server.site).finally(() => spy.mockRestore());
    return lines.join('');
  }

  const isFound = async () => (await site.guest.get('/search?q=zebrafinch')).has('a[href^="/notes/1"]');
  const faults = async () => faultsIn(await examine(site.server.site));

  afterEach(() => expect(site.takeErrors()).toEqual([]));

  it('joins pages, comments, search, menus, styles, help and translations', async () => {
    await restart(NOTES);
    const admin = await site.signIn('admin', { language: 'de' });
    const type = site.get(ContentRegistry).typeNamed('note');
    await site.get(Writings).create(type, admin.member, { title: 'Zebrafinch', body: 'Text' });
    await writeComment(admin, { path: '/notes/1' }, 'Well noted');
    const page = await admin.get('/notes/1');
    expect([page.text('h1'), page.text('.comment .prose')]).toEqual([
      'Eine Notiz namens Zebrafinch',
      'Well noted',
    ]);
    expect(await isFound()).toBe(true);
    expect((await admin.get('/admin')).text('body')).toMatch(/Desk First note/);
    expect((await site.guest.get('/assets/site.css')).body).toContain('.note-paper');
    expect((await site.guest.visit('/manual/pages/Help%20Notes')).text()).toContain('Notes are short.');
    expect(await printed(listModules)).toMatch(/^notes +guildhall-notes 1\.2\.3 +on$/m);
  });

  it('leaves a working site when it is taken out, and its data comes back from a backup made meanwhile', async () => {
    await restart('');
    expect([(await site.guest.get('/notes/1')).status, await isFound(), await faults()]).toEqual([
      404,
      false,
      [],
    ]);
    const admin = await site.signIn('admin');
    for (const path of ['/', '/admin', '/admin/comments', '/search?q=noted']) await admin.visit(path);
    expect(await printed(listModules)).toMatch(/^notes +guildhall-notes +taken out, data kept$/m);
    const file = join(scratch.folder, 'without.tar.gz');
    await writeArchive(file, {
      config: site.server.config,
      database: site.database,
      storage: site.get(Storage),
    });

    const other = await createScratch();
    const { schema } = new Features(AppModule);
    await restore(await Archive.open(file), { config: new Config(other.environment), schema });
    await restart(NOTES, other);
    expect((await site.guest.get('/notes/1')).text('.comment .prose')).toBe('Well noted');
    expect([await isFound(), await faults()]).toEqual([true, []]);
    await restart('');
    await other.remove();
  });

  it('is erased by module:remove, after a backup, and starts afresh if it is named again', async () => {
    await expect(removeModule(site.server.site, 'blog')).rejects.toThrow('blog is built in');
    const steps = () => site.database.query("SELECT name FROM starter_steps WHERE name = 'notes.begin'");
    expect(await steps()).toHaveLength(1);
    const [, backup] = /Backed up to (.+)\./.exec(await printed((opened) => removeModule(opened, 'notes')));
    expect((await Archive.open(backup)).contents.tables).toContainEqual(
      expect.objectContaining({ name: 'notes', rows: 1 }),
    );
    expect(await site.database.query("SELECT id FROM comments WHERE itemType = 'note'")).toEqual([]);
    expect(await steps()).toEqual([]);
    await restart(NOTES);
    expect([(await site.guest.get('/notes/1')).status, await faults()]).toEqual([404, []]);
    await site.server.stop();
  });
});

describe('the start', () => {
  const scratch = useScratch();
  const open = (MODULES) =>
    Site.open(AppModule, {
      config: new Config({ ...scratch.environment, MODULES }),
      log: createLog('silent'),
      isBare: true,
    });

  function addOn(name, code) {
    const folder = join(scratch.folder, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: `guildhall-${name}` }));
    const declare = `const { CreateTables, Feature } = require('guildhall'); const { Inject, Module } = require('@nestjs/common');
      const declare = (feature, parts = {}) => Reflect.decorate([Feature(feature), Module(parts)], exports.Main = class Main {});`;
    writeFileSync(join(folder, 'index.js'), `${declare}\n${code}`);
    return folder;
  }

  it.each([
    [
      'broken',
      "require('no-such-package')",
      /broken in MODULES cannot be loaded: Cannot find module 'no-such-package'$/,
    ],
    ['empty', '', /empty in MODULES cannot be loaded: it exports no module/],
    [
      'late',
      "declare({ name: 'late', compatibility: '>=99' })",
      /guildhall-late fits Guildhall >=99, and this is/,
    ],
    ['needy', "declare({ name: 'needy', requires: ['chess'] })", /guildhall-needy requires the module chess/],
    ['twin', "declare({ name: 'blog' })", /guildhall-twin has the name of another module/],
  ])('stops with a line that names an add-on that is %s', async (name, code, message) => {
    await expect(open(addOn(name, code))).rejects.toThrow(message);
  });

  it('says where a missing add-on is to be installed', async () => {
    await expect(open('chess')).rejects.toThrow('The add-on chess in MODULES is missing. Install it in');
  });

  it('works again once an add-on is taken out that failed after its migration', async () => {
    const code = `class Lost {} Inject('nothing')(Lost, undefined, 0);
      class MakeLost1799000000001 extends CreateTables { tables = {}; }
      declare({ name: 'lost', migrations: [MakeLost1799000000001] }, { providers: [Lost] })`;
    await expect(open(addOn('lost', code))).rejects.toThrow('cannot start with guildhall-lost in MODULES');
    await expect(open('').then((site) => site.close())).resolves.toBeUndefined();
  });
});

it('keeps the feature of a module that is imported through forRoot()', () => {
  class Extra {}
  @Feature({ name: 'configured' })
  @Module({})
  class Configured {
    static forRoot = () => ({ module: Configured, providers: [Extra] });
  }
  @Module({ imports: [Configured.forRoot()] })
  class Root {}
  expect(new Features(Root).of(Extra)?.name).toBe('configured');
});
