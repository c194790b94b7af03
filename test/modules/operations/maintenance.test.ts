import { Events, Settings } from '../../../src/framework';
import { SiteStarted } from '../../../src/framework/site';
import { OperationsSettings } from '../../../src/modules/operations/operations.settings';
import { writePost } from '../../support/posts';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
const close = (isInMaintenance = true) => site.get(Settings).save(OperationsSettings, { isInMaintenance });

beforeAll(() => site.turnEverythingOn());
afterEach(() => close(false));

it('lets guests and members switch the language', async () => {
  const visitors = [site.visitor(), await site.signIn()];
  await close();
  for (const visitor of visitors) {
    const { location } = await visitor.submit(await visitor.get('/blog'), { language: 'de' }, '#language');
    expect(location).toBe('/blog');
    const page = await visitor.get(location);
    expect([page.status, page.attribute('html', 'lang')]).toEqual([503, 'de']);
  }
});

it('lets the owner create the first admin', async () => {
  await close();
  const started = new SiteStarted();
  await site.get(Events).announce(started);
  const [link] = /\/setup\S+/.exec(started.lines.join('\n'));
  expect((await site.guest.get('/register/name?username=owner')).json.isFree).toBe(true);
  const owner = site.visitor();
  const fields = { username: 'owner', email: 'owner@example.org', password: PASSWORD };
  expect((await owner.follow(owner.submit(link, fields))).path).toBe('/admin');
  expect((await site.guest.get('/register')).status).toBe(503);
});

it('lets people stop notifications and the newsletter with one click', async () => {
  const { username } = await site.createMember();
  await writePost(await site.signIn('author'), { body: `Hello @${username}` });
  const [{ headerLines }] = await site.takeMail();
  const [path] = /\/unsubscribe[^>]+/.exec(headerLines.find(({ key }) => key === 'list-unsubscribe').line);
  await close();
  expect((await site.guest.get(path)).status).toBe(200);
  expect((await site.guest.post(path, { 'List-Unsubscribe': 'One-Click' })).status).toBe(200);
  // Only the module itself can say that it does not know the token.
  expect((await site.guest.post('/newsletter/unsubscribe/unknown')).status).toBe(404);
  expect((await site.guest.get('/newsletter')).status).toBe(503);
});
