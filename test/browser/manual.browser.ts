import { faultsOf, signInWith, useBrowser } from '../support/browser';
import { addManualPage } from '../support/manual';
import { useSite } from '../support/site';

const site = useSite();
const openPage = useBrowser();

it('goes from a missing link to a new page and its differences, all accessible', async () => {
  const editor = await site.signIn('moderator');
  const { path } = await addManualPage(editor, 'Contents', 'Read [[Contents]] and [[Rules/FAQ?]].');
  const page = await openPage(site.url);
  await signInWith(page, editor.member.username);
  await page.goto(path);
  const linesUnderLinks = () =>
    page.$$eval('.manual-text a', (links) => links.map((link) => getComputedStyle(link).textDecorationStyle));
  expect(await linesUnderLinks()).toEqual(['solid', 'dashed']);
  expect(await faultsOf(page)).toEqual([]);

  await page.getByRole('link', { name: 'Rules/FAQ?' }).click();
  await page.getByRole('link', { name: 'Create this page' }).click();
  await page.getByLabel('Text', { exact: true }).fill('Be kind.');
  await page.getByRole('button', { name: 'Save page' }).click();
  await page.getByRole('link', { name: 'Edit', exact: true }).click();
  await page.getByLabel('Text', { exact: true }).fill('Be brief.');
  await page.getByRole('button', { name: 'Save page' }).click();
  await page.getByRole('link', { name: 'History' }).click();
  await page.getByRole('link', { name: 'Details' }).first().click();
  await page.locator('.differences').waitFor();
  expect(await page.locator('.differences mark').allTextContents()).toEqual(['kind', 'brief']);
  expect(await faultsOf(page)).toEqual([]);
});
