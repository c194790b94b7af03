import { join } from 'node:path';
import { Config, Storage } from '../../src/framework';
import { writeArchive } from '../../src/framework/archive';
import { examine, faultsIn } from '../../src/framework/doctor/doctor';
import { Features } from '../../src/framework/site';
import { BUILT_IN, rootWithout, withRequired } from '../support/built-in-modules';
import { writePost } from '../support/posts';
import { routesOf } from '../support/routes';
import { isMysql } from '../support/scratch';
import { type TestSite, useSite } from '../support/site';
import type { Visitor } from '../support/visitor';

const NAMES = BUILT_IN.map(({ name }) => name);
const UNREQUIRED = NAMES.filter((name) => !BUILT_IN.some(({ requires }) => requires.includes(name)));
const allBut = (name: string) => NAMES.filter((other) => !withRequired(name).has(other));

const SITES = [
  ...['auth', 'blog', 'forum', 'games'].map((name) => ({
    what: `of only ${name} and what it requires`,
    leftOut: allBut(name),
  })),
  // Each site migrates a blank database, which is slow on MySQL. There one site lacks them all.
  ...(isMysql ? [UNREQUIRED] : UNREQUIRED.map((name) => [name])).map((leftOut) => ({
    what: `without ${leftOut.join(', ')}`,
    leftOut,
  })),
];

const patternOf = (path: string) =>
  new RegExp(
    `^${path
      .replace(/\{[^}]*\}/g, '(.*)')
      .replace(/:\w+/g, '[^/]+')
      .replace(/\*\w+/g, '.+')}$`,
  );

/** Opens each route that has no parameter, and each other one once if a page links to it. Gives the statuses. */
async function openPages(site: TestSite, visitor: Visitor) {
  const paths = routesOf(site)
    .filter(({ method, path }) => method === 'get' && !path.startsWith('/assets'))
    .map(({ path }) => path);
  const addresses = new Set(['/no-such-page', ...paths.filter((path) => !/[:*{]/.test(path))]);
  const unseen = new Set(paths.filter((path) => !addresses.has(path)).map(patternOf));
  const statuses: Record<string, number> = {};
  for (const address of addresses) {
    const { status, body } = await visitor.get(address);
    statuses[address] = status;
    for (const [, link] of body.matchAll(/href="(\/[^"#?]*)/g)) {
      const pattern = !addresses.has(link) && [...unseen].find((each) => each.test(link));
      if (pattern && unseen.delete(pattern)) addresses.add(link);
    }
  }
  return statuses;
}

describe.each(SITES)('a site $what', ({ leftOut }) => {
  const site = useSite({ root: rootWithout(leftOut), hasStarterContent: true });

  it('shows its pages to a guest and an admin, runs its jobs, passes the doctor and is backed up', async () => {
    expect(leftOut.filter((name) => site.get(Features).has(name))).toEqual([]);
    await site.turnEverythingOn();
    const admin = await site.signIn('admin');
    if (!leftOut.includes('blog')) await writePost(admin, { body: '[[game:Doom]], [[Rules]] and @nobody' });
    await site.settle();

    for (const visitor of [site.guest, admin]) {
      const statuses = await openPages(site, visitor);
      expect(Object.entries(statuses).filter(([, status]) => status >= 500)).toEqual([]);
      expect(statuses).toMatchObject({ '/members': 200, '/no-such-page': 404 });
    }

    await site.settle();
    expect(faultsIn(await examine(site.server.site))).toEqual([]);
    const [config, storage] = [site.get(Config), site.get(Storage)];
    await writeArchive(join(site.scratch.folder, 'site.tar.gz'), {
      config,
      database: site.database,
      storage,
    });
  });
});

describe('a root module written for 0.1.0, which lists no WritingModule', () => {
  const site = useSite({ root: rootWithout(['writing']) });

  it('starts, and takes a post', async () => {
    const post = await writePost(await site.signIn('admin'));
    expect((await site.guest.visit(post.path)).text('h1')).toBe(post.title);
  });
});
