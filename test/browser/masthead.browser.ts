import { faultsOf, signInWith, useBrowser } from '../support/browser';
import { useSite } from '../support/site';

const site = useSite();
const openPage = useBrowser();
const PHONE = { width: 360, height: 740 };

it('unfolds the main menu on a phone by keyboard, without JavaScript', async () => {
  const page = await openPage(site.url, { viewport: PHONE, javaScriptEnabled: false });
  await page.goto('/');
  const menu = page.getByRole('navigation', { name: 'Main' });
  expect(await menu.isVisible()).toBe(false);
  // Past the skip link and the site's name, then to the menu's first link.
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter', 'Tab', 'Enter']) await page.keyboard.press(key);
  await page.waitForURL('/blog');
  expect(await menu.isVisible()).toBe(false);
});

it('has no fault while unfolded, and needs no button on a wider screen', async () => {
  const page = await openPage(site.url, { viewport: PHONE });
  await page.goto('/blog');
  const button = page.locator('.masthead__toggle summary');
  await button.click();
  expect(await faultsOf(page)).toEqual([]);

  await page.reload();
  for (const width of [768, 1280]) {
    await page.setViewportSize({ width, height: 900 });
    const tops = await page
      .getByRole('navigation', { name: 'Main' })
      .getByRole('link')
      .evaluateAll((links) => links.map((link) => link.getBoundingClientRect().top));
    expect([await button.isVisible(), new Set(tops).size]).toEqual([false, 1]);
  }
});

it('leaves room for the search box beside four more pages', async () => {
  const admin = await site.signIn('admin');
  for (const title of ['About the club', 'House rules', 'Tournaments', 'Supporters'])
    await admin.follow(
      admin.submit('/admin/pages/new', { title, body: 'Text', menu: 'main', published: 'on' }),
    );
  const page = await openPage(site.url, { viewport: { width: 1280, height: 900 } });
  await signInWith(page, admin.member.username);
  await page.getByRole('navigation', { name: 'Main' }).getByText('Supporters').waitFor();
  expect((await page.locator('.masthead .search-box').boundingBox()).width).toBeGreaterThanOrEqual(176);
});
