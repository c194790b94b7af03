import { Settings } from '../../src/framework';
import { PlaceSettings } from '../../src/modules/places/places.settings';
import { faultsOf, signInWith, useBrowser } from '../support/browser';
import { addPlace, placesAt, placesPathOf } from '../support/places';
import { writePost } from '../support/posts';
import { useSite } from '../support/site';

const site = useSite();
const openPage = useBrowser();
let author, post;

beforeEach(async () => {
  author = await site.signIn('author');
  post = await writePost(author);
});

const pinOf = (page, name) => page.locator('.map').getByRole('button', { name });
const told = (page, text) => page.getByRole('status').getByText(text).waitFor();

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function drag(page, pin, distance) {
  await pin.hover();
  const { x, y } = await centreOf(pin);
  await page.mouse.down();
  await page.mouse.move(x + distance, y, { steps: 3 });
  await page.mouse.up();
}

it('shows readers the places on the outline, side by side across the date line', async () => {
  await addPlace(author, post, { name: '<i>West</i>', latitude: -17.8, longitude: 177.4 });
  await addPlace(author, post, { name: 'East', latitude: -13.8, longitude: -171.8 });
  const page = await openPage(site.url);
  await page.goto(post.path);
  await page.locator('.map').scrollIntoViewIfNeeded();
  await page.locator('.map__town', { hasText: 'Suva' }).waitFor();
  await page.locator('.map__town', { hasText: 'Apia' }).waitFor();
  expect(await page.locator('.map__land:not([d="M0 0"])').count()).toBeGreaterThan(0);
  expect((await centreOf(pinOf(page, 'East'))).x).toBeGreaterThan((await centreOf(pinOf(page, 'West'))).x);
  await page.locator('.places').getByRole('button', { name: 'West' }).click();
  expect(await page.locator('.leaflet-popup-content').innerText()).toBe('<i>West</i>');
  expect(await faultsOf(page)).toEqual([]);
});

it('adds by search and by click, moves by mouse and by keyboard, and removes', async () => {
  const page = await openPage(site.url, { reducedMotion: 'reduce' });
  const saved = () => placesAt(site.guest, post);
  await signInWith(page, author.member.username);
  await page.goto(placesPathOf(post));
  await page.getByLabel('Town or US postal code').fill('springfield, il');
  await page.getByRole('button', { name: 'Springfield IL, United States' }).click();
  await told(page, '“Springfield” added.');

  const decatur = await centreOf(page.locator('.map__town', { hasText: 'Decatur' }));
  await page.mouse.click(decatur.x, decatur.y);
  await page.waitForFunction(() => document.activeElement['value'] === 'Decatur');
  await page.keyboard.press('Enter');
  await told(page, '“Decatur” added.');

  const pin = pinOf(page, 'Springfield');
  await drag(page, pin, -60);
  await told(page, '“Springfield” saved.');
  const [[, latitude, longitude]] = await saved();
  expect(longitude).toBeCloseTo(-89.81, 1);

  await pin.press('ArrowUp');
  await page.locator(`.places li:first-child:not([data-latitude="${latitude}"])`).waitFor();
  expect((await saved())[0][1]).toBeGreaterThan(latitude);
  expect(await faultsOf(page)).toEqual([]);

  await page.route('**/places/post/**', (route) => route.abort(), { times: 1 });
  await pin.hover();
  const before = await centreOf(pin);
  await drag(page, pin, 50);
  await told(page, 'This could not be saved.');
  expect((await centreOf(pin)).x).toBeCloseTo(before.x, -1);

  await page.getByRole('button', { name: 'Remove “Springfield”' }).click();
  await told(page, '“Springfield” removed.');
  expect(await page.locator('.map__pin').allInnerTexts()).toEqual(['1']);
  expect((await saved()).map(([name]) => name)).toEqual(['Decatur']);
  await page.getByRole('button', { name: 'Undo' }).click();
  await told(page, '“Springfield” added.');
  expect(await page.locator('.map__pin').count()).toBe(2);
});

it('shows a name that was saved meanwhile, and keeps the typed one on the second save', async () => {
  await addPlace(author, post);
  const page = await openPage(site.url);
  await signInWith(page, author.member.username);
  await page.goto(placesPathOf(post));
  await author.submit(placesPathOf(post), { name: 'The annex', latitude: '10' }, '.places form');
  await page.locator('.places').getByLabel('Name').fill('The barn');
  await page.keyboard.press('Enter');
  await page.locator('.field__error', { hasText: 'Saved meanwhile: The annex' }).waitFor();
  await page.getByRole('button', { name: 'Save “The annex”' }).click();
  await told(page, '“The barn” saved.');
  expect((await placesAt(site.guest, post))[0].slice(0, 2)).toEqual(['The barn', 10]);
});

it('draws tiles from another origin, with their credit, once the admin names one', async () => {
  const origin = site.url.replace('http://127.0.0.1', 'https://localhost');
  await site
    .get(Settings)
    .save(PlaceSettings, { tileAddress: `${origin}/{z}/{x}/{y}.svg`, tileCredit: '<b>Sample</b>' });
  await addPlace(author, post);
  // The first page would report a request to another origin as a fault.
  const page = await (await openPage(site.url)).context().newPage();
  const body = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>';
  await page.route(`${origin}/**`, (route) => route.fulfill({ contentType: 'image/svg+xml', body }));
  await page.goto(post.path);
  await page.locator('.map').scrollIntoViewIfNeeded();
  await page.locator('.leaflet-tile-loaded').first().waitFor();
  expect(await page.locator('.leaflet-control-attribution').innerText()).toBe('<b>Sample</b>');
  expect(await page.locator('.map__land').count()).toBe(0);
});
