import { ago, DAY, Settings } from '../../../src/framework';
import { packagePath } from '../../../src/framework/config';
import { Features } from '../../../src/framework/site';
import { StarterContent } from '../../../src/framework/features/starter-content';
import { Erasure } from '../../../src/modules/writing';
import { ManualPage } from '../../../src/modules/manual/entities/page.entity';
import { readHelpFiles } from '../../../src/modules/manual/help/help-files';
import { ShippedHelp } from '../../../src/modules/manual/help/shipped-help.service';
import { manualPagePath } from '../../../src/modules/manual/manual.paths';
import { addManualPage, textAt } from '../../support/manual';
import { useSite } from '../../support/site';

const site = useSite();
const files = readHelpFiles(packagePath('help'));
let admin;

beforeAll(async () => {
  admin = await site.signIn('admin');
});

const helpLinkOf = (page) => page.attribute('a[rel~=help]', 'href');
const helpFor = async (path) => (await admin.visit(helpLinkOf(await admin.get(path)))).text('h1');

describe('the Help link', () => {
  it('leads to the page for the controller and action, else the module’s, else the contents', async () => {
    const titles = ['Help Games', 'Help Games New', 'Help Games Game Editor', 'Help Games Game Editor New'];
    expect([await helpFor('/games/new'), await helpFor('/nowhere')]).toEqual(['Manual', 'Manual']);
    const ids = [];
    for (const title of titles) {
      ids.push((await addManualPage(admin, title)).id);
      expect(await helpFor('/games/new')).toBe(title);
    }
    await site.database.getRepository(ManualPage).delete(ids);
  });

  it('is the same on a form that is shown again', async () => {
    const member = await site.createMember();
    for (const [path, fields] of [
      ['/blog/new', {}],
      [`/admin/moderation/members/${member.id}`, { reason: '' }],
    ]) {
      const form = await admin.visit(path);
      const again = await admin.submit(form, fields);
      expect([again.status, helpLinkOf(again)]).toEqual([422, helpLinkOf(form)]);
    }
  });

  it('costs no query', async () => {
    const queries = await site.queriesOf(() => admin.get('/blog/new'));
    expect(queries.filter((sql) => sql.includes('manual_'))).toEqual([]);
  });

  it('vanishes with the module, like the help for fields and the links in texts', async () => {
    const post = (await admin.submit('/blog/new', { title: 'Linked', body: 'See [[Rules]].' })).location;
    const links = async () => [
      (await admin.visit('/blog/new')).has('a[href^="/manual"]'),
      (await site.guest.visit(post)).has('.prose a[href]'),
    ];
    const modules = site.get(Features).all.map(({ name }) => name);
    await site.get(Settings).turnOnOnly(modules.filter((name) => name !== 'manual'));
    expect([await links(), (await site.guest.visit(post)).text('.article .prose')]).toEqual([
      [false, false],
      'See Rules.',
    ]);
    await site.get(Settings).turnOnOnly(modules);
    expect(await links()).toEqual([true, true]);
  });
});

describe('an upgrade', () => {
  const install = (name, body) =>
    site.get(ShippedHelp).install([{ name: `sample/${name}.md`, title: name, otherTitles: [], body }]);
  const act = async (name, action, fields = {}) =>
    admin.submit(
      (await admin.visit(manualPagePath(name))).attribute(`.sidebar a[href$=${action}]`, 'href'),
      fields,
    );

  it('updates a page that nobody has edited, under the title that it has now', async () => {
    await install('moved', 'Old.');
    await act('moved', 'rename', { title: 'Our title' });
    await install('moved', 'New.');
    const page = await site.guest.visit('/manual/pages/moved');
    expect([page.text('h1'), page.text('.manual-text')]).toEqual(['Our title', 'New.']);
  });

  it('never overwrites an edit, or a page that the site wrote first', async () => {
    await install('edited', 'Old.');
    await act('edited', 'edit', { body: 'Ours.' });
    await addManualPage(admin, 'own', 'Ours.');
    for (const name of ['edited', 'own']) {
      await install(name, 'New.');
      expect(await textAt(site.guest, manualPagePath(name))).toBe('Ours.');
    }
  });

  it('does not bring back a deleted page, even once the bin is emptied', async () => {
    await install('unwanted', 'Old.');
    await act('unwanted', 'delete');
    await install('unwanted', 'New.');
    await site.database.getRepository(ManualPage).update({ title: 'unwanted' }, { deletedAt: ago(31 * DAY) });
    await site.get(Erasure).emptyBin();
    await install('unwanted', 'Newer.');
    expect((await site.guest.get('/manual/pages/unwanted')).status).toBe(404);
  });
});

describe('the shipped pages', () => {
  beforeAll(() => site.get(StarterContent).plant(), 60_000);

  it('have no broken link, and each can be reached from the contents', async () => {
    const reached = new Set(['/manual']);
    const broken = [];
    for (const path of reached) {
      const page = await admin.get(path);
      if (page.status !== 200) broken.push(path);
      if (!/^\/manual($|\/pages)/.test(path)) continue;
      for (const { attribs } of page.$('.manual-guide a, .manual-text a[href^="/"]').toArray())
        reached.add(attribs.href);
    }
    expect(broken).toEqual([]);
    expect(files.filter(({ title }) => !reached.has(manualPagePath(title))).map(({ name }) => name)).toEqual(
      [],
    );
  });

  it('answer the Help links of pages and of fields', async () => {
    expect([await helpFor('/blog/new'), await helpFor('/blog'), await helpFor('/account/devices')]).toEqual([
      'Help Blog Edit',
      'Help Blog',
      'Help Account',
    ]);
    const { $ } = await admin.visit('/blog/new');
    const titles = $('form .help-link')
      .toArray()
      .map(async ({ attribs }) => (await admin.visit(attribs.href)).text('h1'));
    expect(await Promise.all(titles)).toEqual(['Help Writing', 'Help Blog Scheduling']);
  });

  it('are not among the recent changes, and cost a later start no query of their own', async () => {
    expect((await site.guest.get('/manual/changes/feed.atom')).body).not.toContain('Help Blog');
    expect(await site.queriesOf(() => site.get(StarterContent).plant())).toEqual([
      expect.stringContaining('starter_steps'),
    ]);
  });
});
