import { faultsOf, useBrowser } from '../support/browser';
import { importGames } from '../support/games';
import { useSite } from '../support/site';

const site = useSite();
const openPage = useBrowser();

beforeAll(() => importGames(site, 'title\nPortal\nPortal 2\nPort <b>Royale</b>\nDoom'));

async function typeOnHomePage(text: string) {
  const page = await openPage(site.url);
  await page.goto('/');
  await page.getByLabel('Search the site').locator('input').pressSequentially(text);
  await page.getByRole('option').first().waitFor();
  return page;
}

it('suggests titles while typing, and opens one by keyboard', async () => {
  const page = await typeOnHomePage('por');
  expect(await page.getByRole('option').allTextContents()).toEqual([
    'PortalGames',
    'Portal 2Games',
    'Port <b>Royale</b>Games',
  ]);
  for (const key of ['ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
  expect(await faultsOf(page)).toEqual([]);
  await page.keyboard.press('Enter');
  await page.waitForURL(/\/games\/\d+-portal-2$/);
});

it('opens a suggestion on a click', async () => {
  const page = await typeOnHomePage('doo');
  await page.getByRole('option').click();
  await page.waitForURL(/\/games\/\d+-doom$/);
});

it('closes the list on Escape, and searches for the text on Enter', async () => {
  const page = await typeOnHomePage('portal');
  await page.keyboard.press('Escape');
  expect(await page.getByRole('option').count()).toBe(0);
  await page.keyboard.press('Enter');
  await page.waitForURL('/search?q=portal');
  expect(await page.locator('.results h2').allTextContents()).toEqual(['Portal', 'Portal 2']);
  expect(await faultsOf(page)).toEqual([]);
});
