import { faultsOf, signInWith, useBrowser } from '../support/browser';
import { GUEST_FIELDS, threadAt, writeComment } from '../support/comments';
import { writePost } from '../support/posts';
import { useSite } from '../support/site';

const site = useSite();
const openPage = useBrowser();
let post;

beforeEach(async () => {
  const author = await site.signIn('author');
  post = await writePost(author);
  await writeComment(author, post, 'Any questions?');
});

async function openAsMember(options = {}) {
  const page = await openPage(site.url, options);
  await signInWith(page, (await site.createMember()).username);
  await page.goto(post.path);
  return page;
}

async function send(page, body) {
  await page.locator('#comment-form textarea').fill(body);
  await page.getByRole('button', { name: 'Post comment' }).click();
}

const shown = (page, text) => page.locator('.comment .prose', { hasText: text }).last().waitFor();
const typed = (page) => page.locator('#comment-form textarea').inputValue();

it('posts and replies without a reload, and keeps the text when a request fails', async () => {
  const page = await openAsMember();
  await page.evaluate(() => (window['isSamePage'] = true));
  await page.getByRole('link', { name: 'Reply' }).click();
  await send(page, 'One question');
  await shown(page, 'One question');
  expect([await typed(page), await page.locator('.comment:focus .prose').innerText()]).toEqual([
    '',
    'One question',
  ]);
  expect(page.url()).toMatch(/#comment-\d+$/);

  await page.route('**/comments/**', (route) => route.abort(), { times: 1 });
  await send(page, 'A new thought');
  await page.getByText('The comment could not be sent.').waitFor();
  expect(await typed(page)).toBe('A new thought');
  await page.getByRole('button', { name: 'Post comment' }).click();
  await page.getByRole('heading', { name: '3 comments' }).waitFor();
  await send(page, 'A new thought');
  await page.getByRole('heading', { name: '4 comments' }).waitFor();

  expect(await page.evaluate(() => window['isSamePage'])).toBe(true);
  expect(await threadAt(site.guest, post.path)).toEqual([
    'Any questions?',
    '-One question',
    'A new thought',
    'A new thought',
  ]);
  expect(await faultsOf(page)).toEqual([]);
});

it('shows a guest their mistake in place, and then that the comment waits', async () => {
  const page = await openPage(site.url);
  await page.goto(post.path);
  await page.getByLabel('Name').fill(GUEST_FIELDS.name);
  await page.getByLabel('E-mail address').fill('half@done');
  await send(page, 'From outside');
  await page.locator('#comment-form-email-error').waitFor();
  expect([await typed(page), new URL(page.url()).pathname]).toEqual(['From outside', post.path]);
  expect(await faultsOf(page)).toEqual([]);
  await page.getByLabel('E-mail address').fill(GUEST_FIELDS.email);
  await page.getByRole('button', { name: 'Post comment' }).click();
  await page.locator('#comments .flash', { hasText: 'once a moderator has approved it' }).waitFor();
  expect([await typed(page), await page.locator('.field__error').count()]).toEqual(['', 0]);
});

it('takes a member whose sign-in has ended to sign in, with their text', async () => {
  const page = await openAsMember();
  await page.context().clearCookies();
  await send(page, 'Worth keeping');
  await page.getByLabel('Password').waitFor();
  expect(await page.content()).toContain('Worth keeping');
});

it('posts and replies without JavaScript', async () => {
  const page = await openAsMember({ javaScriptEnabled: false });
  await page.getByRole('link', { name: 'Reply' }).click();
  await send(page, 'One question');
  await page.locator('.comment:target', { hasText: 'One question' }).waitFor();
  await send(page, 'A new thought');
  await shown(page, 'A new thought');
  expect(await threadAt(site.guest, post.path)).toEqual(['Any questions?', '-One question', 'A new thought']);
});
