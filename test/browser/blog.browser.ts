import { signInWith, useBrowser } from '../support/browser';
import { useSite } from '../support/site';

const site = useSite();
const openPage = useBrowser();

it('saves a draft on Enter in Tags, and publishes it with Publish', async () => {
  const page = await openPage(site.url);
  await signInWith(page, (await site.createMember('author')).username);
  await page.goto('/blog/new');
  await page.getByLabel('Title').fill('Half done');
  await page.getByLabel('Text', { exact: true }).fill('Words.');
  await page.getByLabel('Tags').fill('co-op');
  await page.getByLabel('Tags').press('Enter');
  await page.getByText('Draft saved.').waitFor();
  const { pathname } = new URL(page.url());
  expect((await site.guest.get(pathname)).status).toBe(404);
  await page.getByRole('link', { name: 'Edit', exact: true }).click();
  await page.getByRole('button', { name: 'Publish', exact: true }).click();
  await page.getByText('Post published.').waitFor();
  expect((await site.guest.get(pathname)).status).toBe(200);
});
