import { fillDemo } from '../../../src/demo/fill-demo';
import { Features } from '../../../src/framework/site';
import { routesOf, sampleAddress } from '../../support/routes';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite({ hasStarterContent: true });
const SHARED_PAGES = [
  '/',
  '/games/55',
  '/members/demo_ranger',
  '/admin',
  '/admin/settings',
  '/account/profile',
  '/notifications',
  '/sitemap.xml',
  '/api/docs',
];
let admin;

beforeAll(async () => {
  await fillDemo(site.server.site, { password: PASSWORD, scale: 0 });
  admin = await site.signInAs({ username: 'demo_admin' });
});

const optional = () =>
  site
    .get(Features)
    .all.filter((feature) => feature.optional)
    .map(({ name }) => name);
const turnOn = (modules) => admin.submit('/admin/modules', { modules });

it('takes the routes of every module that is off, and every link to them', async () => {
  expect(optional()).toEqual(expect.arrayContaining(['blog', 'comments', 'forum']));
  await turnOn([]);
  const answered = [];
  for (const { method, path, controller } of routesOf(site)) {
    if (method !== 'get' || !optional().includes(site.get(Features).of(controller.constructor)?.name))
      continue;
    if ((await admin.get(sampleAddress(path))).status !== 404) answered.push(path);
  }
  expect(answered).toEqual([]);

  const links = new Set<string>();
  for (const path of SHARED_PAGES) {
    const page = await admin.visit(path);
    for (const { attribs } of page.$('a[href^="/"]').toArray()) links.add(attribs.href);
    expect([path, /\/(blog|forum)\b|api\/v1\/posts/.exec(page.body)?.[0]]).toEqual([path, undefined]);
  }
  const broken = [];
  for (const link of links) if ((await admin.get(link)).status >= 400) broken.push(link);
  expect(broken).toEqual([]);
});

it('leaves the other modules alone, and has all its data when it is on again', async () => {
  await turnOn(optional());
  const before = (await site.guest.visit('/blog/15')).text('main');
  expect(before).toMatch(/\d+ comments/i);
  await turnOn(optional().filter((name) => name !== 'comments'));
  for (const path of ['/blog', '/blog/15'])
    expect((await site.guest.visit(path)).text('main')).not.toMatch(/\d+ comments?/i);
  await turnOn(optional());
  expect((await site.guest.visit('/blog/15')).text('main')).toBe(before);
});
