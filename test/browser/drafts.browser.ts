import { faultsOf, signInWith, useBrowser } from '../support/browser';
import { writePost } from '../support/posts';
import { useSite } from '../support/site';

const site = useSite({ hasStarterContent: true });
const openPage = useBrowser();
let page, author;

const textIn = (tab) => tab.getByLabel('Text', { exact: true });
const press = (tab, name) => tab.getByRole('button', { name, exact: true }).click();
const draftsOnDevice = (tab) => tab.evaluate(() => Object.values(localStorage).join());

async function secondTab(path) {
  const tab = await page.context().newPage();
  await tab.goto(path);
  return tab;
}

beforeEach(async () => {
  author = await site.signIn('author');
  page = await openPage(site.url);
  await signInWith(page, author.member.username);
  await page.goto('/blog/new');
});

it('keeps what is typed offline through a reload, warns first, and says so where the writer is looking', async () => {
  await page.context().setOffline(true);
  await textIn(page).fill('Typed in a tunnel');
  await page.mouse.wheel(0, 2000);
  const alert = page.getByRole('alert').getByText('kept on this device');
  await alert.waitFor();
  expect((await alert.boundingBox()).y).toBeGreaterThanOrEqual(0);
  const warnings = [];
  page.on('dialog', (dialog) => (warnings.push(dialog.type()), dialog.accept()));
  await textIn(page).click();
  await page.reload().catch(() => undefined);
  await page.context().setOffline(false);
  await (await secondTab('/blog/new')).getByText('Typed in a tunnel').waitFor();
  expect(warnings).toEqual(['beforeunload']);
});

it('stays on the form when Save is pressed offline, and autosaves once the network is back', async () => {
  await page.getByLabel('Title').fill('Tunnel');
  await page.context().setOffline(true);
  await textIn(page).fill('Still here');
  await press(page, 'Save draft');
  await page.getByRole('alert').getByText('You are offline').waitFor();
  await page.context().setOffline(false);
  await page.getByText('Autosaved.').waitFor();
  expect((await author.get('/editor/autosave?action=/blog/new')).json.body).toBe('Still here');
});

it('has the text after Save has met a dead server, and Back', async () => {
  await page.getByLabel('Title').fill('Unsent');
  await textIn(page).fill('Not lost');
  await page.route('**/*', (route) => route.abort());
  await press(page, 'Save draft');
  await page.waitForURL(/chrome-error/).catch(() => undefined);
  await page.unroute('**/*');
  await page.goBack();
  await page.getByRole('link', { name: 'Write' }).first().click();
  await press(page, 'Restore it');
  expect(await textIn(page).inputValue()).toBe('Not lost');
});

it('goes on with the same draft after a link and Back', async () => {
  await textIn(page).fill('One draft');
  await page.getByText('Autosaved.').waitFor();
  await page.getByRole('link', { name: 'Your posts' }).last().click();
  await page.goBack();
  await page.getByText('Autosaved.').waitFor();
  expect([await textIn(page).inputValue(), await page.getByText('You have unsent text').count()]).toEqual([
    'One draft',
    0,
  ]);
});

it('restores every field, and neither a keystroke nor another tab’s Save costs the offer', async () => {
  await page.getByLabel('Title').fill('First tab');
  await page.getByLabel('Tags').fill('retro, co-op');
  await page.getByLabel('Games that it is about').first().fill('celeste');
  await page.getByRole('option', { name: /Celeste/ }).click();
  await textIn(page).fill('First text');
  await page.getByText('Autosaved.').waitFor();

  const second = await secondTab('/blog/new');
  await second.getByLabel('Title').fill('Second tab');
  await textIn(second).fill('Second text');
  await second.getByText('Autosaved.').waitFor();
  expect(await faultsOf(second)).toEqual([]);
  await press(second, 'Publish');
  await second.getByText('Post published.').waitFor();
  expect(await draftsOnDevice(second)).toContain('First text');
  expect(await draftsOnDevice(second)).not.toContain('Second text');

  const elsewhere = await openPage(site.url);
  await signInWith(elsewhere, author.member.username);
  await elsewhere.goto('/blog/new');
  await textIn(elsewhere).fill('Third text');
  await press(elsewhere, 'Restore it');
  expect([await textIn(elsewhere).inputValue(), await elsewhere.getByLabel('Tags').inputValue()]).toEqual([
    'First text',
    'retro, co-op',
  ]);
  await elsewhere.getByRole('button', { name: /Remove: Celeste/ }).waitFor();
  expect(await elsewhere.locator('.editor__opening').allTextContents()).toEqual([
    expect.stringContaining('Third text'),
  ]);
});

it('autosaves during typing that never pauses', async () => {
  await page.clock.install();
  await page.reload();
  for (let second = 0; second < 11; second++) {
    await textIn(page).pressSequentially('a');
    await page.clock.runFor(1000);
  }
  expect((await author.get('/editor/autosave?action=/blog/new')).json.body).toMatch(/^a+$/);
});

it('shows the conflict when a restored edit meets a colleague’s, with the differences marked', async () => {
  const { id } = await writePost(author, { body: 'The plain text' });
  await page.goto(`/blog/${id}/edit`);
  await textIn(page).fill('The bold text');
  await page.getByText('Autosaved.').waitFor();
  await author.submit(`/blog/${id}/edit`, { body: 'The other text' });
  const later = await secondTab(`/blog/${id}/edit`);
  await press(later, 'Restore it');
  await press(later, 'Save post');
  await later.locator('.conflict .differences').waitFor();
  expect(await later.locator('.conflict mark').allTextContents()).toEqual(['other', 'bold']);
});

it('restores a reply under the comment that it answers', async () => {
  const { path } = await writePost(author);
  await author.submit(path, { body: 'A question' }, '#comment-form');
  await page.goto(path);
  await page.locator('a[data-reply]').click();
  await page.locator('#comment-form textarea').fill('An answer');
  await page.getByText('Autosaved.').waitFor();
  const later = await secondTab(path);
  await press(later, 'Restore it');
  await later.locator('#comment-form [type=submit]:not([name])').click();
  await later.locator('li li .comment', { hasText: 'An answer' }).waitFor();
  await later.reload();
  expect([await later.getByText('You have unsent text').count(), await draftsOnDevice(later)]).toEqual([
    0,
    '',
  ]);
});

it('goes on after signing in again in another tab, and clears the device on signing out', async () => {
  await page.context().clearCookies();
  const other = await secondTab('/');
  await signInWith(other, author.member.username);
  await textIn(page).fill('*Back* again');
  await page.getByText('Autosaved.').waitFor();
  await press(page, 'Preview');
  await page.locator('.editor__preview em').waitFor();
  expect(await draftsOnDevice(other)).toContain('again');
  await other.goto('/logout');
  await other.locator('main').getByRole('button', { name: 'Sign out' }).click();
  await other.getByRole('link', { name: 'Sign in' }).waitFor();
  expect(await draftsOnDevice(other)).toBe('');
});
