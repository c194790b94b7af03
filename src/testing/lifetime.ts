import { inspect } from 'node:util';
import type { TestSite } from './test-site';

type Hook = (run: () => Promise<void> | void) => void;
type Hooks = Record<'beforeAll' | 'afterAll' | 'beforeEach' | 'afterEach', Hook>;

/** Those of a runner that has them as globals, as Jest does, or else Node's own. */
function runnersHooks(): Hooks {
  if ('beforeAll' in globalThis) return globalThis as unknown as Hooks;
  const { before, after, beforeEach, afterEach } = process.getBuiltinModule('node:test');
  return { beforeAll: before, afterAll: after, beforeEach, afterEach };
}

/** Starts a site before all tests or each one, and removes it after. An error in its log fails the test that caused it. */
export function manageSite<Site extends TestSite>(
  span: 'All' | 'Each',
  site: Site,
  start: (site: Site) => Promise<unknown>,
): Site {
  const hooks = runnersHooks();
  let isRunning = false;
  hooks[`before${span}`](async () => {
    await start(site);
    isRunning = true;
  });
  hooks.afterEach(() => {
    const errors = site.takeErrors();
    if (errors.length > 0) throw new Error(`The site logged errors: ${inspect(errors, { depth: null })}`);
  });
  hooks[`after${span}`](async () => {
    if (isRunning) await site.server.stop();
    isRunning = false;
    await site.scratch.remove();
  });
  return site;
}
