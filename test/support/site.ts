import { manageSite } from '../../src/testing/lifetime';
import { TestSite as PlainSite, type TestSiteOptions } from '../../src/testing/test-site';
import { createScratch, type Scratch } from './scratch';
import { Visitor } from './visitor';

export { PASSWORD } from '../../src/testing/test-site';

type Options = TestSiteOptions | (() => TestSiteOptions);

/** The test kit's site, with this folder's visitors and its quicker databases. */
export class TestSite extends PlainSite {
  declare scratch: Scratch;
  declare guest: Visitor;

  override visitor() {
    return new Visitor(this.url);
  }
}

async function start(site: TestSite, options?: Options) {
  const chosen = typeof options === 'function' ? options() : options;
  const hasUsualTables = !chosen?.root && !chosen?.environment?.MODULES;
  await site.start(await createScratch({ mayBeMigrated: hasUsualTables }), chosen);
  await site.scratch.noteMigrated();
}

/** One site for all the tests of a file or `describe`. An error in its log fails the test that caused it. */
export function useSite(options?: Options) {
  return manageSite('All', new TestSite(), (site) => start(site, options));
}

/** A new site for each test. It costs a fraction of a second, so it is for tests that look at a whole site. */
export function useFreshSite(options?: Options) {
  return manageSite('Each', new TestSite(), (site) => start(site, options));
}
