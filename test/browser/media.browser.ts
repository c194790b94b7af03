import { faultsOf, signInWith, useBrowser } from '../support/browser';
import { canvas, png, sendFile } from '../support/images';
import { writePost } from '../support/posts';
import { useSite } from '../support/site';

const site = useSite();
const openPage = useBrowser();
let page, author;

beforeEach(async () => {
  author = await site.signIn('author');
  page = await openPage(site.url, { reducedMotion: 'reduce', viewport: { width: 1280, height: 1200 } });
  await signInWith(page, author.member.username);
});

const chosen = async (name: string) => ({ name, mimeType: 'image/png', buffer: (await png()).content });
const notAnImage = { name: 'notes.png', mimeType: 'image/png', buffer: Buffer.from('Only words') };

it('uploads from the toolbar, by paste and by drop, and says why a file was refused', async () => {
  await page.goto('/blog/new');
  await page.getByLabel('Title').fill('With pictures');
  const text = page.getByLabel('Text', { exact: true });
  await text.fill('Before.');
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Add an image' }).click();
  await (await chooser).setFiles([await chosen('chosen.png'), notAnImage]);
  await page.getByText('notes.png: This file is not an image.').waitFor();
  await page.getByText('chosen.png: Added.').waitFor();
  for (const way of ['paste', 'drop']) {
    await text.evaluate(
      (textarea, [type, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], `${type}.png`));
        textarea.dispatchEvent(
          type === 'paste'
            ? new ClipboardEvent(type, { clipboardData: data })
            : new DragEvent(type, { dataTransfer: data }),
        );
      },
      [way, [...(await png()).content]],
    );
    await page.getByText(`${way}.png: Added.`).waitFor();
  }
  expect(await text.inputValue()).toMatch(/^Before\.(\n\n+!\[\]\(\/images\/\w+\.webp\)){3}\n+$/);
  await page.getByRole('button', { name: 'Save and add pictures' }).click();
  await page
    .locator('#gallery-form [type=file]')
    .setInputFiles([await chosen('a.png'), notAnImage, await chosen('b.png')]);
  await page.getByLabel('Alt text').fill('Teal');
  await page.getByLabel('Caption').fill('Finals');
  await page.getByRole('button', { name: 'Add to the gallery' }).click();
  await page.locator('#order-form li').nth(1).waitFor();
  expect(await page.locator('#order-form .library__uses').allTextContents()).toEqual(['Finals', 'Finals']);
  expect(await page.getByAltText('Teal').count()).toBe(2);
  await page.getByText('notes.png: This file is not an image.').waitFor();
  await page.getByRole('link', { name: 'Done' }).click();
  await page.waitForFunction(
    () => [...document.querySelectorAll('.prose img')].filter((image) => image.naturalWidth).length === 3,
  );
});

it('orders a gallery by dragging and by keyboard, and pages through it in the lightbox', async () => {
  const post = await writePost(author);
  for (const colour of ['red', 'green', 'blue']) {
    const file = await png('a.png', canvas(600, 400, colour));
    await sendFile(author, `/pictures/post/${post.id}`, '#gallery-form', file, {
      alt: colour,
      caption: `All ${colour}`,
    });
  }
  const savedOrder = async () => {
    await page.getByText('Order saved.').waitFor();
    return (await site.guest.get(post.path)).texts('.gallery figcaption');
  };
  await page.goto(`/pictures/post/${post.id}`);
  await page.getByAltText('blue').hover();
  await page.mouse.down();
  const target = await page.getByAltText('red').boundingBox();
  await page.mouse.move(target.x + 20, target.y + 20, { steps: 10 });
  while ((await page.locator('#order-form img').first().getAttribute('alt')) !== 'blue')
    await page.mouse.move(target.x + 10, target.y + 10, { steps: 2 });
  await page.mouse.up();
  expect(await savedOrder()).toEqual(['All blue', 'All red', 'All green']);
  const later = page.locator('li:has([alt=red])').getByRole('button', { name: 'Move later' });
  await later.press('Enter');
  expect(await savedOrder()).toEqual(['All blue', 'All green', 'All red']);
  expect(await later.evaluate((button) => button === document.activeElement)).toBe(true);
  expect(await faultsOf(page)).toEqual([]);

  await page.goto(post.path);
  const first = page.getByRole('link', { name: 'blue', exact: true });
  await first.press('Enter');
  const lightbox = page.getByRole('dialog', { name: 'Gallery' });
  await lightbox.getByText('All blue').waitFor();
  await page.keyboard.press('ArrowRight');
  await lightbox.getByText('All green').waitFor();
  expect(await faultsOf(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await lightbox.waitFor({ state: 'detached' });
  expect(await first.evaluate((link) => link === document.activeElement)).toBe(true);
});
