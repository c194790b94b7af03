import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { PASSWORD } from './site';

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? candidates.find((candidate) => existsSync(candidate));
  if (!path) throw new Error('Install Chromium, or set CHROMIUM to the path of a Chromium or Chrome.');
  return path;
}

/** Chromium for the tests of one file. A script error or a blocked resource fails the test that caused it. */
export function useBrowser() {
  let browser: Browser;
  const faults: string[] = [];
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ['--disable-background-networking', '--disable-component-update'],
    });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser.close());

  return async function openPage(baseURL: string, options: BrowserContextOptions = {}) {
    const page = await (await browser.newContext({ baseURL, ...options })).newPage();
    page.setDefaultTimeout(15_000);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
        faults.push(message.text());
    });
    page.on('request', (request) => {
      if (!request.url().startsWith(baseURL)) faults.push(`A request went to ${request.url()}`);
    });
    return page;
  };
}

export async function signInWith(page: Page, username: string, password = PASSWORD) {
  await page.goto('/login');
  await page.getByLabel('Name or e-mail address').fill(username);
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByText('Welcome,').waitFor();
}

/** What axe finds on the page in the light and the dark scheme, and any sideways scroll at 360 px. */
export async function faultsOf(page: Page) {
  const faults: string[] = [];
  await page.evaluate(axe.source);
  for (const [colorScheme, width] of [
    ['light', 1280],
    ['dark', 360],
  ] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize({ width, height: 900 });
    const tags = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'];
    const { violations } = await page.evaluate(
      (runOnly) => window['axe'].run({ runOnly, resultTypes: ['violations'], preload: false }),
      tags,
    );
    faults.push(...violations.map(({ id, nodes }) => `${colorScheme}: ${id} at ${nodes[0].target}`));
    if ((await page.evaluate(() => document.documentElement.scrollWidth)) > width)
      faults.push(`scrolls sideways at ${width} px`);
  }
  await page.setViewportSize({ width: 1280, height: 900 });
  return faults;
}
