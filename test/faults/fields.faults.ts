import { fillDemo } from '../../src/demo/fill-demo';
import { HttpClient, RateLimits } from '../../src/framework';
import { apiFor } from '../support/api';
import { PASSWORD, useSite } from '../support/site';
import type { Visitor } from '../support/visitor';
import { pretendToFetch } from './fields/outside';
import { nameOf } from './fields/route-map';
import { lastScenesOn, scenesOn } from './fields/scenes';
import { Stage } from './fields/stage';
import { Survey } from './fields/survey';
import type { Target } from './fields/targets';

/** These take something away that other forms need, so they come last. */
const TAKES_AWAY =
  /delete|merge|hide|removal|suspension|role|logout|two-factor$|moderation$|block$|remove$|cancel/;

/** Their scenes are set at the very end. */
const COMES_LAST = /setup|webhook|look-up/;

const site = useSite({ hasStarterContent: true });
let survey: Survey, guest: Visitor, member: Visitor, admin: Visitor, clients: Visitor[], stage: Stage;

const asNewMember = async (target: Target) => void (target.visitor = await site.signIn());

const signIn = (username: string) => site.signInAs({ username });

async function clientOf(owner: Visitor) {
  const client = site.visitor();
  client.headers.authorization = `Bearer ${(await apiFor(site, owner)).token}`;
  return client;
}

beforeAll(async () => {
  jest.spyOn(site.get(HttpClient), 'fetch').mockImplementation(pretendToFetch);
  // A refusal for haste would keep the values from the code that is on trial.
  site.get(RateLimits).spend = async () => undefined;
  await site.turnEverythingOn();
  await fillDemo(site.server.site, { password: PASSWORD, scale: 0 });
  [guest, member, admin] = [site.visitor(), await signIn('demo_member'), await signIn('demo_admin')];
  clients = [await clientOf(member), await clientOf(admin)];
  stage = new Stage(site, admin, clients[1]);
  const productPath = new URL((await guest.get('/api/v1/products')).json.items[0].url).pathname;
  for (const visitor of [guest, member]) await visitor.submit(productPath, {}, '[action$="/cart"]');
  survey = new Survey(site, [guest, member, admin], {
    'POST /account/password': asNewMember,
    'POST /account/delete': asNewMember,
    'POST /logout': asNewMember,
  });
});

const step = (name: string, work: () => Promise<void>) =>
  it(name, async () => {
    survey.faults.clear();
    await work();
    expect([...survey.faults]).toEqual([]);
  });

step('the demo’s pages can be read by a guest, a member and an admin', () =>
  survey.explore(['/', '/cart', '/login']),
);

step(
  'the forms that work once, or need something that the demo lacks, take hostile values without a fault',
  () => survey.tryScenes(scenesOn(stage)),
);

const keeps = (route: string, hasFields: boolean) => hasFields && !TAKES_AWAY.test(route);

step('the forms of guests and members take hostile values without a fault', () =>
  survey.tryFormsOnPages((route, hasFields) => keeps(route, hasFields) && !route.includes('/admin')),
);

step('the forms of the admin pages do', () => survey.tryFormsOnPages(keeps));

step('the bodies of the API do', () => survey.tryApi(clients, ['post', 'patch']));

step('the forms that mail and other forms lead to do', async () => {
  await survey.readMail();
  await survey.explore([
    ...new Set([...survey.trials.values()].flatMap(({ results }) => [...results].slice(-1))),
  ]);
  await survey.tryFormsOnPages(keeps);
});

step('what was saved stays text on pages, in feeds, in the API and in mail', async () => {
  await survey.readMail();
  await survey.reread(guest, ['/', '/sitemap.xml', '/search?q=zq']);
  await survey.reread(admin, ['/', '/search?q=zq']);
  const lists = survey.routes.all.filter(
    ({ method, path }) => method === 'get' && /^\/api\/v1[^:]*$/.test(path),
  );
  for (const { path } of lists) survey.inspect(await clients[1].get(path));
  for (const place of [
    /^\/blog\/\d/,
    /^\/forum\/topics/,
    /^\/admin/,
    /\.atom$/,
    /\.rss$/,
    /\.json$/,
    /^\/api/,
    /^mail/,
  ])
    expect([...survey.showings]).toContainEqual(expect.stringMatching(place));
});

step('buttons, and the forms that take something away, take hostile values without a fault', async () => {
  await survey.tryFormsOnPages((route) => !TAKES_AWAY.test(route));
  await survey.tryUnreached(
    (route) => !TAKES_AWAY.test(route) && !COMES_LAST.test(route) && !/\/api\/|restore$/.test(route),
  );
  await survey.tryFormsOnPages((route) => !route.endsWith('delete'));
  await survey.tryApi(clients, ['delete']);
  await survey.tryFormsOnPages(() => true);
  await survey.tryUnreached((route) => !COMES_LAST.test(route));
  await survey.readMail();
  await survey.reread(admin, ['/admin']);
});

step('so do a game’s look-up, PayPal’s notifications and the setup', () =>
  survey.tryScenes(lastScenesOn(stage)),
);

it('every route that writes was reached', () => {
  expect(survey.unreached.map(nameOf)).toEqual([]);
});

it('every route that was tried accepted a submission, so its valid values are right', () => {
  const trials = [...survey.trials.values()];
  const accepting = new Set(trials.filter(({ accepted }) => accepted > 0).map(({ route }) => route));
  expect(trials.map(({ route }) => route).filter((route) => !accepting.has(route))).toEqual([]);
});

it('most forms accepted hostile values, so these reached the services and the database', () => {
  const forms = [...survey.trials.values()].filter(({ route, sent }) => !route.startsWith('GET') && sent > 1);
  const sum = (count: 'sent' | 'accepted') => forms.reduce((total, form) => total + form[count], 0);
  expect(forms.filter(({ accepted }) => accepted > 0).length / forms.length).toBeGreaterThan(0.85);
  expect(sum('accepted') / sum('sent')).toBeGreaterThan(1 / 3);
});
