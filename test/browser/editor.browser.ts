import { signInWith, useBrowser } from '../support/browser';
import { useSite } from '../support/site';

const site = useSite({ hasStarterContent: true });
const openPage = useBrowser();
let page, text;

beforeEach(async () => {
  page = await openPage(site.url);
  await signInWith(page, (await site.createMember('author')).username);
  await page.goto('/blog/new');
  text = page.getByLabel('Text', { exact: true });
  await page.getByLabel('Title').fill('A title');
});

it('formats the selection from the toolbar, and hides a spoiler until it is clicked', async () => {
  await text.fill('twist');
  await text.selectText();
  await page.getByRole('button', { name: 'Spoiler' }).click();
  await page.getByRole('button', { name: 'Bold' }).click();
  expect(await text.inputValue()).toBe('||**twist**||');
  await page.getByRole('button', { name: 'Publish', exact: true }).click();
  const opacity = () =>
    page.locator('.article .spoiler strong').evaluate((element) => getComputedStyle(element).opacity);
  expect(await opacity()).toBe('0');
  await page.locator('.article .spoiler').click();
  expect(await opacity()).toBe('1');
});

it('hides a spoiler of several paragraphs, and opens all of it at one click', async () => {
  await text.fill('One\n\nTwo\n');
  await text.selectText();
  await page.getByRole('button', { name: 'Spoiler' }).click();
  await page.getByRole('button', { name: 'Publish', exact: true }).click();
  await page.locator('.article .spoiler').last().click();
  expect(await page.locator('.article .spoiler--open').allTextContents()).toEqual(['One', 'Two']);
});

it('finds a heading from a link that names it plainly, and sets Arabic from the right', async () => {
  await text.fill(`مرحبا\n\n${'Line\n\n'.repeat(80)}## Far below\n\n${'Line\n\n'.repeat(40)}`);
  await page.getByRole('button', { name: 'Publish', exact: true }).click();
  expect(await page.getByText('مرحبا').evaluate((element) => getComputedStyle(element).direction)).toBe(
    'rtl',
  );
  await page.goto(`${page.url()}?again#far-below`);
  expect((await page.getByRole('heading', { name: 'Far below' }).boundingBox()).y).toBeLessThan(100);
});

it('autosaves, and offers the text back on the next visit', async () => {
  await text.fill('Half a thought');
  await page.getByText('Autosaved.').waitFor();
  await page.goto('/blog/new');
  await page.getByRole('button', { name: 'Restore it' }).click();
  expect([await page.getByLabel('Title').inputValue(), await text.inputValue()]).toEqual([
    'A title',
    'Half a thought',
  ]);
});

it('says that an autosave failed, and keeps the text through signing in again', async () => {
  const username = await page.locator('.dropdown__title').first().textContent();
  await page.context().clearCookies();
  await text.fill('Written too slowly');
  await page.getByRole('alert').getByText('Autosave failed. You are no longer signed in.').waitFor();
  await page.getByRole('button', { name: 'Publish', exact: true }).click();
  await page.getByLabel('Name or e-mail address').fill(username);
  await page.getByLabel('Password').fill('seven silver lanterns');
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('button', { name: 'Keep editing' }).click();
  expect(await text.inputValue()).toBe('Written too slowly');
});

it('picks games by keyboard and by mouse, and posts once for a double click', async () => {
  await text.fill('Text');
  const games = page.getByLabel('Games that it is about').first();
  await games.fill('pokemon');
  await page.getByRole('option', { name: /Pokémon/ }).waitFor();
  await games.press('ArrowDown');
  await games.press('Enter');
  for (const name of ['Doom (1993)', 'Doom (2016)']) {
    await games.fill('doom');
    await page.getByRole('option', { name }).click();
  }
  await page.getByRole('button', { name: 'Remove: Doom (1993)' }).click();
  await page.getByRole('button', { name: 'Publish', exact: true }).dblclick();
  await page.getByText('Post published.').waitFor();
  expect(await page.locator('.subjects .game-card p').allInnerTexts()).toEqual([
    expect.stringContaining('2016'),
    expect.stringContaining('1996'),
  ]);
  await page.goto('/account/posts');
  expect(await page.locator('tbody tr').count()).toBe(1);
});
