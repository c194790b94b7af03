import { Settings } from '../../../src/framework';
import { Members } from '../../../src/modules/auth';
import { apiFor } from '../../support/api';
import { logOf } from '../../support/moderation';
import { pressButton, pressEnter } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let editor;

beforeAll(async () => {
  editor = await site.signIn('moderator');
});

const send = (fields, writer = editor) =>
  writer.submit('/admin/pages/new', { body: 'Some *words*.', ...fields });

async function add(fields, writer = editor) {
  const page = await writer.follow(send(fields, writer));
  const base = page.attribute('.article a[href$="/edit"]', 'href').replace('/edit', '');
  return { path: page.path, edit: `${base}/edit`, delete: `${base}/delete`, restore: `${base}/restore` };
}

async function answerTo(path) {
  const { status, location } = await site.guest.get(path);
  return location ? `${status} ${location}` : status;
}

it('shows a page to everyone at an address made from its title, and lists it', async () => {
  const { path } = await add({ title: 'About Us' });
  const page = await site.guest.visit('/pages/about-us');
  expect([path, page.text('h1'), page.text('.prose em')]).toEqual(['/pages/about-us', 'About Us', 'words']);
  expect(page.has('.article .actions')).toBe(false);
  expect((await site.guest.visit('/pages')).texts('.teaser h2')).toContain('About Us');
  expect(await answerTo('/pages/About-Us')).toBe('301 /pages/about-us');
  expect(await logOf(editor)).toContainEqual(expect.stringContaining('added the page “About Us”'));
});

it.each(['🤔', '規則', 'New', '2026'])(
  'gives the title %s a working address, which an edit keeps',
  async (title) => {
    const { path, edit } = await add({ title });
    expect((await editor.submit(edit, { title: 'Another title' })).location).toBe(path);
    expect(await answerTo(path)).toBe(200);
  },
);

it('leads from every earlier address straight to the present one', async () => {
  const { edit } = await add({ title: 'First' });
  for (const slug of ['Second Name', 'first', 'third']) await editor.submit(edit, { slug });
  expect([await answerTo('/pages/first'), await answerTo('/pages/second-name')]).toEqual([
    '301 /pages/third',
    '301 /pages/third',
  ]);
  await editor.submit(edit, { published: false });
  expect(await answerTo('/pages/first')).toBe(404);
});

it('gives an earlier address to a new page, once that is published', async () => {
  await editor.submit((await add({ title: 'Season' })).edit, { slug: 'last-season' });
  const { edit } = await add({ title: 'Season', published: false });
  expect(await answerTo('/pages/season')).toBe('301 /pages/last-season');
  await editor.submit(edit, { published: true });
  expect(await answerTo('/pages/season')).toBe(200);
});

it('refuses an address that is taken or has no letters, and keeps the text', async () => {
  await add({ title: 'Taken' });
  const other = await add({ title: 'Other' });
  const answers = [
    await send({ title: 'TAKEN', body: 'Mine' }),
    await editor.submit(other.edit, { slug: 'taken', body: 'Mine' }),
    await send({ title: 'Fine', slug: '???', body: 'Mine' }),
  ];
  expect(answers.map((answer) => [answer.status, answer.errors.slug, answer.form().fields.body])).toEqual([
    [422, '“Taken” has the address “taken”. Choose another.', 'Mine'],
    [422, '“Taken” has the address “taken”. Choose another.', 'Mine'],
    [422, 'Use letters or digits.', 'Mine'],
  ]);
});

it('shows a draft to all staff and to nobody else', async () => {
  const { path } = await add({ title: 'Unfinished', published: false, menu: 'main' });
  expect((await (await site.signIn('admin')).get(path)).status).toBe(200);
  expect((await (await site.signIn('author')).get(path)).status).toBe(404);
  expect((await editor.visit('/admin/pages?status=draft')).texts('td > a')).toContain('Unfinished');
  for (const address of ['/', '/pages', '/sitemap.xml', '/api/v1/pages'])
    expect((await site.guest.get(address)).body).not.toMatch(/unfinished/i);
});

it('puts pages among the links of a menu, in their order, while the module is on', async () => {
  await site.guest.visit('/');
  await add({ title: 'Last <b>{one}</b>', menu: 'main', menuOrder: 999 });
  await add({ title: 'A long title '.repeat(5), menuLabel: 'Start', menu: 'main', menuOrder: 1 });
  await add({ title: 'Small print', menu: 'footer', menuOrder: 1 });
  const home = await site.guest.visit('/');
  const main = home.texts('.masthead__nav a');
  expect([main[0], main.at(-1)]).toEqual(['Start', 'Last <b>{one}</b>']);
  expect(home.text('.colophon nav')).toMatch(/Small print.*Archive/);
  expect(Object.keys((await send({ title: 'x'.repeat(31), menu: 'main' })).errors)).toEqual(['menuLabel']);

  await site.get(Settings).turnOnOnly([]);
  expect((await site.guest.visit('/')).body).not.toContain('/pages/');
  expect(await answerTo('/pages/small-print')).toBe(404);
  await site.get(Settings).turnOnOnly(['pages']);
  expect(await answerTo('/pages/small-print')).toBe(200);
});

it('previews without saving, and shows the second editor both texts', async () => {
  const { path, edit } = await add({ title: 'Shared' });
  const form = await editor.visit(edit);
  const preview = await editor.submit(form, { body: '**Bold**', _intent: 'preview' });
  expect(preview.text('.editor__preview strong')).toBe('Bold');
  await editor.submit(edit, { body: 'Theirs' });
  const conflict = await editor.submit(form, { body: 'Mine', slug: 'moved' });
  expect([conflict.status, conflict.text('#saved-text'), conflict.form().fields.body]).toEqual([
    409,
    'Theirs',
    'Mine',
  ]);
  expect((await site.guest.get(path)).text('.prose')).toBe('Theirs');
});

it('deletes with an undo, and keeps the address for it', async () => {
  const page = await add({ title: 'Doomed', menu: 'footer' });
  const after = await editor.follow(editor.submit(page.delete));
  expect([await answerTo(page.path), after.texts('.colophon a').includes('Doomed')]).toEqual([404, false]);
  expect((await editor.visit('/admin/pages?status=deleted')).text('table')).toContain('Doomed');
  expect((await send({ title: 'Doomed' })).errors.slug).toContain('in the bin');
  await editor.submit(after, {}, '.flash form');
  expect(await answerTo(page.path)).toBe(200);
});

it('belongs to the staff, and not to whoever wrote it', async () => {
  const writer = await site.signIn('moderator');
  const [kept, binned] = [await add({ title: 'Kept' }, writer), await add({ title: 'Binned' }, writer)];
  await writer.submit(binned.delete);
  await site.get(Members).changeRole(writer.member, 'author');
  const statuses = [];
  for (const path of [kept.edit, kept.delete, binned.restore])
    statuses.push((await writer.post(path)).status);
  expect(statuses).toEqual([403, 403, 404]);
  await site.get(Members).delete(writer.member, { eraseWriting: true });
  expect(await answerTo(kept.path)).toBe(200);
});

it('is written through the API by staff only', async () => {
  const [api, members] = [await apiFor(site, editor), await apiFor(site, await site.signIn('author'))];
  const fields = { title: 'By program', body: 'Text', menu: 'footer' };
  const { id } = (await api.post('/pages', fields)).json;
  await api.patch(`/pages/${id}`, { slug: 'renamed' });
  expect((await members.get(`/pages/${id}`)).json).toMatchObject({
    ...fields,
    url: `${site.url}/pages/renamed`,
  });
  expect(await answerTo('/pages/by-program')).toBe('301 /pages/renamed');
  expect((await api.post('/pages', { ...fields, slug: 'renamed' })).status).toBe(422);
  expect([
    (await members.post('/pages', fields)).status,
    (await members.delete(`/pages/${id}`)).status,
  ]).toEqual([403, 403]);
});

it('is published by its Publish button, and not by Enter in a field', async () => {
  const editor = await site.signIn('moderator');
  const { location } = await pressEnter(editor, '/admin/pages/new', '#page-form', {
    title: 'Unready',
    body: 'Soon.',
  });
  const form = (await editor.visit(location)).attribute('main a[href$="/edit"]', 'href');
  const statuses = [(await site.guest.get(location)).status];
  for (const step of [
    () => pressEnter(editor, form, '#page-form'),
    () => editor.post(form, { title: 'Unready', body: 'Without a status.' }),
    () => pressButton(editor, form, 'Publish'),
    () => pressEnter(editor, form, '#page-form'),
    () => pressButton(editor, form, 'Back to draft'),
  ]) {
    await step();
    statuses.push((await site.guest.get(location)).status);
  }
  expect(statuses).toEqual([404, 404, 404, 200, 200, 404]);
});
