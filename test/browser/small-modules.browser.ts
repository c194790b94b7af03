import sharp from 'sharp';
import { faultsOf, signInWith, useBrowser } from '../support/browser';
import { useSite } from '../support/site';

const site = useSite();
const openPage = useBrowser();

it('lets a guest sign the guestbook', async () => {
  const member = await site.signIn();
  await member.submit('/guestbook', { body: 'Glad to be *here*.' }, '#guestbook-form');
  const page = await openPage(site.url);
  await page.goto('/guestbook');
  await page.getByLabel('Your entry').fill('Just passing');
  await page.getByLabel('Name', { exact: true }).fill('A Passer-by');
  await page.getByLabel('E-mail address').fill('passer-by@example.org');
  await page.getByRole('button', { name: 'Post entry' }).click();
  await page.getByText('Thank you.').waitFor();
  expect(await faultsOf(page)).toEqual([]);
});

it('stays readable, and within a phone’s width, with a yellow accent and a very wide logo', async () => {
  const page = await openPage(site.url);
  await signInWith(page, (await site.createMember('admin')).username);
  await page.goto('/admin/appearance');
  const banner = sharp({ create: { width: 1200, height: 100, channels: 3, background: '#e07020' } });
  await page
    .getByLabel('Picture')
    .setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer: await banner.png().toBuffer() });
  await page.getByRole('button', { name: 'Upload logo' }).click();
  await page.getByText('Logo saved.').waitFor();
  await page.getByLabel('Colour', { exact: true }).fill('#ffff00');
  await page.getByRole('button', { name: 'Save colour' }).click();
  await page.getByText('Accent colour saved.').waitFor();
  await page.waitForLoadState();

  const logo = page.getByRole('banner').getByRole('img', { name: 'Guildhall' });
  expect(await logo.evaluate((image: HTMLImageElement) => [image.naturalWidth, image.width])).toEqual([
    600, 200,
  ]);
  await page.emulateMedia({ colorScheme: 'dark' });
  const button = page.getByRole('button', { name: 'Save colour' });
  expect(await button.evaluate((element) => getComputedStyle(element).backgroundColor)).toBe(
    'rgb(255, 255, 0)',
  );
  expect(await faultsOf(page)).toEqual([]);
});
