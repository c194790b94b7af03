import { addOnUnderTest } from './add-on-under-test';
import { manageSite } from './lifetime';
import { createScratch } from './scratch';
import { TestSite, type TestSiteOptions } from './test-site';

type Options = TestSiteOptions | (() => TestSiteOptions);

async function start(site: TestSite, options: Options): Promise<void> {
  const chosen = typeof options === 'function' ? options() : options;
  const environment = { MODULES: addOnUnderTest ?? '', ...chosen.environment };
  await site.start(await createScratch(), { ...chosen, environment });
}

/** One site, with the add-on, for all the tests of a file or `describe`. */
export function useSite(options: Options = {}): TestSite {
  return manageSite('All', new TestSite(), (site) => start(site, options));
}

/** A new site for each test. That is slower, so it is for tests that look at a whole site. */
export function useFreshSite(options: Options = {}): TestSite {
  return manageSite('Each', new TestSite(), (site) => start(site, options));
}
