import { Settings } from '../../../src/framework';
import { Features } from '../../../src/framework/site';
import { useSite } from '../../support/site';

const site = useSite();

it('has a field for every setting of every module', async () => {
  await site.turnEverythingOn();
  const admin = await site.signIn('admin');
  const groups = site.get(Features).all.filter(({ settings }) => settings?.label);
  expect(groups.length).toBeGreaterThan(10);
  const missing = [];
  for (const { name, settings } of groups) {
    const page = await admin.visit(`/admin/settings/${name}`);
    for (const field of Object.keys(new settings.form()))
      if (!page.has(`main form [name="${field}"]:not([type=hidden])`)) missing.push(`${name}.${field}`);
  }
  expect(missing).toEqual([]);
});

it('sets the site’s language, and keeps it when another setting is saved', async () => {
  const admin = await site.signIn('admin');
  await admin.submit('/admin/settings', { language: 'de' });
  await admin.submit('/admin/settings', { tagline: 'Für alle' });
  expect((await site.guest.get('/login')).attribute('html', 'lang')).toBe('de');
  expect(site.get(Settings).site).toMatchObject({ language: 'de', tagline: 'Für alle' });
});
