import { DAY } from '../../../src/framework';
import { SiteFigures } from '../../../src/modules/admin/site-figures.service';
import { travel } from '../../support/clock';
import { writePost } from '../../support/posts';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
let admin;
beforeAll(async () => void (admin = await site.signIn('admin')));

it('counts content on the dashboard, and shows a moderator only what they may open', async () => {
  await writePost(admin);
  await writePost(admin, { title: 'Still a draft', status: 'draft' });
  const dashboard = await admin.visit('/admin');
  expect(dashboard.texts('.figures div')).toContain('Posts1');
  expect(dashboard.text()).toMatch(/Still a draft.*System/);
  const moderators = await (await site.signIn('moderator')).visit('/admin');
  expect(moderators.text()).not.toMatch(/Settings|System/);
});

it('gives a rough figure where there is too much to count', async () => {
  const figures = site.get(SiteFigures);
  const { maxCounted } = figures;
  figures.maxCounted = 1;
  const shown = (await admin.visit('/admin')).texts('.figures div');
  figures.maxCounted = maxCounted;
  expect(shown).toEqual(expect.arrayContaining(['Posts≈ 2', 'Comments0']));
});

it('applies settings to the very next page, and refuses wrong ones', async () => {
  await site.guest.get('/games');
  await admin.submit('/admin/settings', { name: 'Dice & <Dragons>' });
  expect((await site.guest.get('/games')).text('title')).toBe('Games · Dice & <Dragons>');
  expect(
    Object.keys((await admin.submit('/admin/settings', { name: '', timeZone: 'Nowhere' })).errors),
  ).toEqual(['name', 'timeZone']);
  expect(Object.keys((await admin.submit('/admin/settings/auth', { question: 'Who?' })).errors)).toEqual([
    'answers',
  ]);
});

it('has a page that saves for each tab of the settings', async () => {
  const tabs = (await admin.visit('/admin/settings'))
    .$('.tabs a')
    .toArray()
    .map(({ attribs }) => attribs.href);
  expect(tabs.length).toBeGreaterThanOrEqual(3);
  for (const tab of tabs) expect((await admin.submit(tab)).location).toBe(tab);
});

it('finds members by name, address and role, with % and _ as plain signs', async () => {
  await site.createMember('author', { username: 'a_b', email: 'first@find.example' });
  await site.createMember('member', { username: 'axb', email: 'second@find.example', confirmedAt: null });
  const found = async (query) => (await admin.visit(`/admin/members?${query}`)).texts('.table td > a');
  expect(await found('q=FIND.example')).toEqual(['axb', 'a_b']);
  expect(await found('q=find.example&role=author')).toEqual(['a_b']);
  expect([await found('q=a_b'), await found('q=%25')]).toEqual([['a_b'], []]);
});

it('changes a role at once, but not the admin’s own', async () => {
  const visitor = await site.signIn();
  await admin.submit(`/admin/members/${visitor.member.id}`, { role: 'moderator' }, '#role-form');
  expect((await visitor.get('/admin')).status).toBe(200);
  expect((await admin.post(`/admin/members/${visitor.member.id}/role`, { role: 'guest' })).status).toBe(422);
  expect((await admin.visit(`/admin/members/${admin.member.id}`)).has('#role-form')).toBe(false);
  expect((await admin.post(`/admin/members/${admin.member.id}/role`, { role: 'member' })).status).toBe(403);
});

it('signs a suspended member out, tells them why, and lets them back when it ends or is lifted', async () => {
  const visitor = await site.signIn();
  const page = `/admin/members/${visitor.member.id}`;
  const signIn = () =>
    site.visitor().post('/login', { username: visitor.member.username, password: PASSWORD });
  await admin.submit(page, { reason: 'Shouting' }, '#suspension-form');
  expect((await visitor.get('/account/profile')).status).toBe(303);
  expect((await signIn()).text('.form-problems')).toContain('Shouting');
  await admin.submit(page, {}, 'form[action$="suspension/delete"]');
  expect((await signIn()).status).toBe(303);

  await admin.submit(page, { reason: 'Again', days: '1' }, '#suspension-form');
  expect((await signIn()).status).toBe(403);
  travel(DAY + 1000);
  expect((await signIn()).status).toBe(303);
});
