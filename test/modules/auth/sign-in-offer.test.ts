import { addForum, startTopic } from '../../support/forum';
import { PASSWORD, useSite } from '../../support/site';

const OFFER = 'main a[data-sign-in]';

const site = useSite();
let member, topic, missing;

beforeAll(async () => {
  member = await site.signIn();
  topic = await startTopic(member, await addForum(site, { readRole: 'member' }), { title: 'Raid plans' });
  missing = `/forum/topics/${topic.id + 1}`;
});

it('tells a guest the same of a members’ topic as of one that does not exist', async () => {
  const [closed, absent] = [await site.visitor().get(topic.base), await site.visitor().get(missing)];

  expect([closed.status, absent.status]).toEqual([404, 404]);
  expect(closed.text('main')).toContain('Sign in and come back here');
  expect(closed.text('main')).toBe(absent.text('main'));
  expect(closed.body).not.toMatch(/raid.plans/i);
});

it('brings the guest back to either address after signing in', async () => {
  for (const [path, status] of [
    [topic.path, 200],
    [`${missing}?page=2`, 404],
  ]) {
    const guest = site.visitor();
    const offer = (await guest.get(path)).attribute(OFFER, 'href');
    const signedIn = await guest.submit(offer, { username: member.member.username, password: PASSWORD });
    const page = await guest.get(signedIn.location);

    expect([signedIn.location, page.status, page.has(OFFER)]).toEqual([path, status, false]);
  }
});
