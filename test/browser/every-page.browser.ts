import { fillDemo } from '../../src/demo/fill-demo';
import { SIGN_INS } from '../../src/demo/members.demo';
import { HttpClient } from '../../src/framework';
import { Member } from '../../src/modules/auth';
import { ALLOWING_LOOPBACK } from '../support/loopback';
import { useServices } from '../support/providers';
import { PASSWORD, useSite } from '../support/site';
import type { Visitor } from '../support/visitor';
import { Crawl } from './every-page/crawl';
import { EXTRA_STEPS, type Scene } from './every-page/extra-steps';
import { Inspection } from './every-page/inspection';

const MAIL = /^mail\/|^layouts\/(mail|newsletter)$/;
// Only generated modules use these, and test/generator opens them.
const GENERATED = /^writing\/(actions|empty|form|list-heading|meta|schema|table|teaser)$/;

const services = useServices();
const site = useSite({ hasStarterContent: true, environment: ALLOWING_LOOPBACK });
const crawls = new Map<Visitor, Crawl>();
const scene = { site, services, see } as Scene;
let inspection: Inspection;

async function see(visitor: Visitor, page, status = 200) {
  let answer = await (typeof page === 'string' ? visitor.get(page) : page);
  if (answer.location) answer = await visitor.follow(answer);
  expect([answer.path, answer.status]).toEqual([answer.path, status]);
  // Someone who takes part in one step only would walk the whole site once more.
  await (crawls.get(visitor)?.from(answer) ?? inspection.inspect(visitor, answer));
  return answer;
}

beforeAll(async () => {
  const outside = site.get(HttpClient);
  const fetch = outside.fetch.bind(outside);
  outside.fetch = (url, ...rest) =>
    String(url).startsWith(`${services.server.url}/`)
      ? fetch(url, ...rest)
      : Promise.reject(new Error(`A page asked for ${url}`));

  await fillDemo(site.server.site, { password: PASSWORD, scale: 0 });
  await site.settle();
  inspection = await Inspection.begin(site);
  scene.guest = site.visitor();
  for (const [role, username] of Object.entries(SIGN_INS))
    scene[role] = await site.signInAs(
      await site.database.getRepository(Member).findOneByOrFail({ username }),
    );
});
afterAll(() => inspection.end());

it.each(['guest', 'member', 'author', 'moderator', 'admin'])(
  'finds no fault on the pages of the role %s',
  async (role) => {
    crawls.set(scene[role], new Crawl(inspection, scene[role]));
    await see(scene[role], '/');
    expect(await inspection.takeFaults()).toEqual([]);
  },
);

it.each(Object.keys(EXTRA_STEPS))('finds no fault on the pages for %s', async (name) => {
  await EXTRA_STEPS[name](scene);
  expect(await inspection.takeFaults()).toEqual([]);
});

it('has opened every template in Chromium, but those of mail', async () => {
  expect(inspection.unseenTemplates.filter((name) => !MAIL.test(name) && !GENERATED.test(name))).toEqual([]);
});
