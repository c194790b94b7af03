import sharp from 'sharp';
import { Settings } from '../../../src/framework';
import { Members } from '../../../src/modules/auth';
import { PASSWORD, useSite } from '../../support/site';
import type { Visitor } from '../../support/visitor';

const site = useSite();
let ada: Visitor;
let bob: Visitor;

beforeAll(async () => {
  [ada, bob] = [await site.signIn('admin'), await site.signIn('admin')];
});

const fieldsAt = async (path: string, form?: string, visitor = ada) =>
  (await visitor.visit(path)).form(form).fields;

it('changes only the modules that the admin ticked or unticked', async () => {
  const stale = await ada.visit('/admin/modules');
  const without = (name: string) => stale.form().fields.modules.filter((each) => each !== name);
  await bob.submit('/admin/modules', { modules: [...without('guestbook'), 'shop'] });
  await ada.submit(stale, { modules: without('forum') });
  const { modules } = await fieldsAt('/admin/modules');
  expect(['guestbook', 'shop', 'forum', 'blog'].filter((name) => modules.includes(name))).toEqual([
    'shop',
    'blog',
  ]);
});

it('keeps another admin’s setting, and asks where both changed one', async () => {
  const stale = await ada.visit('/admin/settings');
  await bob.submit('/admin/settings', { name: 'Bob’s hall' });
  await ada.submit(stale, { tagline: 'By Ada' });
  expect(await fieldsAt('/admin/settings')).toMatchObject({ name: 'Bob’s hall', tagline: 'By Ada' });

  const asked = await ada.submit(stale, { name: 'Ada’s hall' });
  expect([asked.status, asked.errors]).toEqual([409, { name: expect.stringContaining('Bob’s hall') }]);
  expect(site.get(Settings).site.name).toBe('Bob’s hall');
  await ada.submit(asked);
  expect(await fieldsAt('/admin/settings')).toMatchObject({ name: 'Ada’s hall', tagline: 'By Ada' });
});

it.each([
  ['/admin/settings/operations', undefined, { maintenanceNote: 'Soon' }],
  ['/admin/backups', 'form[action$=schedule]', { keep: '3' }],
  ['/admin/appearance', '#accent-form', { colour: '#aa0000' }],
])('does not undo a change at %s', async (path, form, change) => {
  const stale = await ada.visit(path);
  expect(stale.form(form).fields).toHaveProperty(Object.keys(change));
  await bob.submit(path, change, form);
  await ada.submit(stale, {}, form);
  expect(await fieldsAt(path, form)).toMatchObject(change);
});

it('does not undo a role or an address, nor say that it changed one', async () => {
  const { id } = await site.createMember();
  const path = `/admin/members/${id}`;
  const stale = await ada.visit(path);
  await bob.submit(path, { role: 'moderator' }, '#role-form');
  await bob.submit(path, { email: 'right@example.org', currentPassword: PASSWORD }, '#address-form');
  for (const form of ['#role-form', '#address-form'])
    expect((await ada.follow(ada.submit(stale, { currentPassword: PASSWORD }, form))).flash).toBe(
      'Nothing was changed.',
    );
  expect((await ada.submit(stale, { role: 'author' }, '#role-form')).status).toBe(409);
  expect(await site.get(Members).find(id)).toMatchObject({ role: 'moderator', email: 'right@example.org' });
});

it('asks before it removes a logo, and removes none that the admin has not seen', async () => {
  const content = await sharp({ create: { width: 64, height: 64, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  await ada.upload('/admin/appearance', { name: 'logo.png', content });
  const stale = await ada.visit('/admin/appearance');
  await bob.upload('/admin/appearance', { name: 'logo.png', content });
  const form = 'details form[action$="logo/delete"]';
  const page = await ada.follow(ada.submit(stale, {}, form));
  expect([page.flash, page.has(form)]).toEqual([expect.stringContaining('another logo'), true]);
});

it('keeps what a member changed on another device', async () => {
  const laptop = await site.signIn();
  const phone = await site.signInAs(laptop.member);
  const stale = await laptop.visit('/account/profile');
  await phone.submit('/account/profile', { bio: 'From the phone' });
  await phone.post('/language', { language: 'de' });
  await laptop.submit(stale, { favouritePlatform: 'PC' });
  expect(await fieldsAt('/account/profile', undefined, laptop)).toMatchObject({
    bio: 'From the phone',
    language: 'de',
    favouritePlatform: 'PC',
  });
  const asked = await laptop.submit(stale, { bio: 'From the laptop' });
  expect([asked.status, asked.form().fields.bio]).toEqual([409, 'From the laptop']);
});
