import { MINUTE } from '../../../src/framework';
import { Issue, Subscriber } from '../../../src/modules/newsletter';
import { Deliveries } from '../../../src/modules/newsletter/issues/deliveries.service';
import { Mailing } from '../../../src/modules/newsletter/issues/mailing.service';
import { travel } from '../../support/clock';
import { addSubscribers, usePickyMailServer } from '../../support/newsletter';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const smtp = usePickyMailServer();
const options = () => ({ environment: { SMTP_URL: smtp.url } });
const site = useSite(options);
let admin, post;

beforeAll(async () => {
  admin = await site.signIn('admin');
  post = await writePost(admin, {
    title: 'Dice & <Player2>',
    body: 'The butler ||did it||. See [the forum](/forum).',
  });
});

beforeEach(async () => {
  for (const entity of [Issue, Subscriber]) await site.database.getRepository(entity).deleteAll();
});

const received = () => smtp.messages.splice(0).map(({ to }) => to.text.split('@')[0]);
const figuresAt = async (path) => (await admin.get(path)).texts('.figures dd').map(Number);
const stateAt = async (path) => (await admin.get(path)).text('.page-heading .badge');
const idOf = (path) => Number(/\d+/.exec(path)[0]);

async function draft(kind = 'post', fields = {}) {
  return (await admin.post(`/admin/newsletter/new?kind=${kind}`, { posts: [post.id], ...fields })).location;
}

async function send(path) {
  await admin.post(`${path}/send`);
  await site.settle();
  return path;
}

async function after(minutes: number) {
  // A mail that is under way would otherwise outlast its claim.
  await site.settle();
  travel(minutes * MINUTE);
  await site.settle();
}

/** Holds the mail server at an address. Once it has got there, the promise gives the function that lets it go on. */
const heldAt = (name) =>
  new Promise((reached) => {
    smtp.statusFor = (address) => address.startsWith(`${name}@`) && new Promise(reached);
  });

it('sends a post once to each subscriber, in text and HTML, with a link of their own to leave', async () => {
  const [, , left] = await addSubscribers(site, 'ada', 'grace', 'left');
  await site.guest.post(`/newsletter/unsubscribe/${left.token}`);
  const start = (await admin.get(post.path)).attribute('.newsletter-box a', 'href');
  const { location: path } = await admin.submit(start, { body: 'A **word** first.' });
  const clicks = await Promise.all([admin.post(`${path}/send`), admin.post(`${path}/send`)]);
  await site.settle();
  expect(clicks.map(({ status }) => status).sort()).toEqual([303, 409]);

  const [mail] = smtp.messages;
  expect([received(), smtp.connections, await figuresAt(path), await stateAt(path)]).toEqual([
    ['ada', 'grace'],
    1,
    [2, 0, 0],
    'Sent',
  ]);
  expect([mail.subject, mail.headers.get('content-type').value]).toEqual([
    'Dice & <Player2>',
    'multipart/alternative',
  ]);
  for (const part of [mail.text, mail.html]) {
    expect(part).toContain('The butler [spoiler].');
    expect(part).toContain(`${site.url}/forum`);
  }
  expect(mail.html).toMatch(/<strong>word<\/strong>.*Dice &amp; &lt;Player2&gt;/s);

  const lines = mail.headerLines.map(({ line }) => line);
  const [, url] = /List-Unsubscribe: <(.*)>/.exec(lines.join('\n'));
  expect([
    lines.includes('List-Unsubscribe-Post: List-Unsubscribe=One-Click'),
    mail.text.includes(url),
  ]).toEqual([true, true]);
  await site.visitor().post(new URL(url).pathname, { 'List-Unsubscribe': 'One-Click' });
  await send(await draft());
  expect(received()).toEqual(['grace']);
  expect([
    (await admin.post(`${path}/edit`, { posts: [post.id] })).status,
    (await admin.follow(admin.post(`${path}/delete`))).flash,
  ]).toEqual([409, 'This issue has gone out already.']);
});

it('offers a digest of what is new since the last one, and of nothing that guests cannot read', async () => {
  await addSubscribers(site, 'ada');
  await send(await draft('digest'));
  smtp.messages.length = 0;
  travel(MINUTE);
  const [kept, withdrawn] = [
    await writePost(admin, { title: 'Kept' }),
    await writePost(admin, { title: 'Withdrawn' }),
  ];
  const secret = await writePost(admin, { title: 'Unfinished', status: 'draft' });
  const page = await admin.get('/admin/newsletter/new?kind=digest');
  expect([page.form().fields.posts, page.body.includes('Unfinished')]).toEqual([
    [`${withdrawn.id}`, `${kept.id}`],
    false,
  ]);
  const refused = await admin.submit(page, { title: 'Typed', posts: [kept.id, secret.id] });
  expect([refused.errors.posts, refused.form().fields.title]).toEqual([
    'Choose only posts that guests can read.',
    'Typed',
  ]);

  const { location } = await admin.submit(page, { title: 'The week' });
  await admin.submit(`/blog/${withdrawn.id}/edit`, { status: 'draft' });
  await send(location);
  const [{ subject, text, html }] = smtp.messages;
  expect([subject, text.includes(site.url + kept.path), (text + html).includes('Withdrawn')]).toEqual([
    'The week',
    true,
    false,
  ]);
});

it('shows what was mailed, and mails everyone the same, whatever becomes of the post', async () => {
  await addSubscribers(site, 'ada', 'grace');
  const own = await writePost(admin, { title: 'First title', body: 'First words.' });
  const [held, path] = [heldAt('ada'), await draft('post', { posts: [own.id] })];
  await admin.post(`${path}/send`);
  const goOn = await held;
  await admin.post(`${path}/pause`);
  goOn();
  await site.settle();
  await admin.submit(`/blog/${own.id}/edit`, { title: 'Second title', body: 'Second words.' });
  await admin.post(`${path}/resume`);
  await site.settle();
  expect(smtp.messages.map(({ text }) => /\w+ words/.exec(text)[0])).toEqual(['First words', 'First words']);

  await admin.submit(`/blog/${own.id}/edit`, { status: 'draft' });
  const page = await admin.get(path);
  expect([page.texts('#edition h2, #edition .prose'), page.has('.notice--warning')]).toEqual([
    ['First title', 'First words.'],
    false,
  ]);
});

it('stops mailing a post that is hidden on the way', async () => {
  await addSubscribers(site, 'ada', 'grace');
  const own = await writePost(admin, { title: 'Too early' });
  smtp.statusFor = (address) => address.startsWith('grace') && 452;
  const path = await send(await draft('digest', { posts: [own.id, post.id], title: 'Both' }));
  await admin.submit(`/blog/${own.id}/edit`, { status: 'draft' });
  smtp.statusFor = undefined;
  await after(11);
  expect(smtp.messages.map(({ text }) => text.includes('Too early'))).toEqual([true, false]);
  expect((await admin.get(path)).text('#edition')).toContain('Too early');
});

it('says of an issue that has no copy of its mail that it shows the posts of today', async () => {
  const path = await draft();
  await site.database.getRepository(Issue).update(idOf(path), { state: 'sent', startedAt: new Date() });
  expect((await admin.get(path)).text('#edition')).toMatch(/as they are now.*Dice/);
});

it('warns before a post goes out a second time, even if the first time was a moment ago', async () => {
  await addSubscribers(site, 'ada');
  const [first, second] = [await draft(), await draft()];
  const older = await admin.get(`${second}/send`);
  expect(older.has('.notice--warning')).toBe(false);
  await send(first);
  const asked = await admin.follow(admin.submit(older));
  await site.settle();
  expect([asked.attribute('.notice--warning a', 'href'), received(), await stateAt(second)]).toEqual([
    first,
    ['ada'],
    'Draft',
  ]);
  expect((await admin.get(second)).text('.notice--warning')).toContain('has gone out before');
  await admin.submit(asked);
  await site.settle();
  expect(received()).toEqual(['ada']);
});

it('does not send a draft that was changed while the question was open', async () => {
  await addSubscribers(site, 'ada');
  const path = await draft();
  const question = await admin.get(`${path}/send`);
  await admin.submit(`${path}/edit`, { body: 'Half a thought' });
  expect((await admin.follow(admin.submit(question))).flash).toContain('Nothing was sent');
  expect(await stateAt(path)).toBe('Draft');
});

it('lets a draft be tried on one address, changed without losing another’s edit, and deleted', async () => {
  await addSubscribers(site, 'ada');
  const path = await draft();
  await admin.submit(path, { email: 'me@example.org' });
  expect([smtp.messages[0].subject, received(), await stateAt(path)]).toEqual([
    '[Test] Dice & <Player2>',
    ['me'],
    'Draft',
  ]);
  smtp.statusFor = () => 550;
  expect((await admin.submit(path, { email: 'nobody@example.org' })).errors.email).toContain(
    '550 Not this one',
  );

  const form = await admin.get(`${path}/edit`);
  expect([
    (await admin.submit(form, { body: 'Mine' })).status,
    (await admin.submit(form, { body: 'Theirs' })).status,
  ]).toEqual([303, 409]);
  await admin.submit(`${path}/delete`);
  expect((await admin.get(path)).status).toBe(404);
});

it('goes past an address that is refused, comes back to one that is put off, and can try again', async () => {
  await addSubscribers(site, 'unknown', 'full', 'ada');
  smtp.statusFor = (address) => ({ unknown: 550, full: 452 })[address.split('@')[0]];
  const path = await send(await draft());
  expect([received(), await figuresAt(path), await stateAt(path)]).toEqual([['ada'], [1, 1, 1], 'Sending']);
  smtp.statusFor = () => undefined;
  await after(11);
  expect([received(), await stateAt(path)]).toEqual([['full'], 'Sent']);
  expect((await admin.get(path)).text('#refusals tbody')).toMatch(/^unknown@example.org.*550 Not this one/);
  await admin.submit(path, {}, 'form[action$=resume]');
  await site.settle();
  expect([received(), await figuresAt(path)]).toEqual([['unknown'], [3, 0, 0]]);
});

it('waits for a mail server that is away, says so, and loses nobody', async () => {
  await addSubscribers(site, 'ada', 'grace');
  smtp.statusFor = () => 421;
  const path = await send(await draft());
  expect([(await admin.get(path)).text('.notice--alert'), await figuresAt(path)]).toEqual([
    expect.stringContaining('421'),
    [0, 2, 0],
  ]);
  smtp.statusFor = () => undefined;
  await after(3);
  expect([received().sort(), await stateAt(path), (await admin.get(path)).has('.notice--alert')]).toEqual([
    ['ada', 'grace'],
    'Sent',
    false,
  ]);
});

it.each([
  '550 5.4.5 Daily user sending limit exceeded.',
  '454 Throttling failure: Daily message quota exceeded',
])('waits out the provider’s quota, blames no address, and goes on: %s', async (answer) => {
  await addSubscribers(site, 'ada', 'grace', 'last');
  let tries = 0;
  smtp.statusFor = () => ++tries > 1 && answer;
  const path = await send(await draft());
  for (let times = 0; times < 4; times++) await after(6 * 60);
  expect([tries, await figuresAt(path), await stateAt(path)]).toEqual([6, [1, 2, 0], 'Held up']);
  expect((await admin.get(path)).text('.notice--alert')).toContain('sending limit is reached');
  smtp.statusFor = undefined;
  await after(11);
  expect([received().sort(), await stateAt(path)]).toEqual([['ada', 'grace', 'last'], 'Sent']);
});

it('unsubscribes an address that does not exist, and tries it once', async () => {
  await addSubscribers(site, 'nobody', 'picky', 'ada');
  const tried = [];
  const answers = { nobody: '550 5.1.1 No such user', picky: '550 5.7.1 Looks like spam' };
  smtp.statusFor = (address) => tried.push(address.split('@')[0]) && answers[tried.at(-1)];
  const path = await send(await draft());
  await admin.submit(path, {}, 'form[action$=resume]');
  await after(24 * 60);
  expect(tried).toEqual(['nobody', 'picky', 'ada', 'picky']);
  expect((await admin.get(path)).texts('#refusals .badge')).toEqual(['Unsubscribed']);
  expect((await admin.get('/admin/newsletter/subscribers')).texts('tbody a')).toEqual([
    'ada@example.org',
    'picky@example.org',
  ]);
});

it('does not call an issue sent that reached nobody', async () => {
  await addSubscribers(site, 'nobody');
  smtp.statusFor = () => '550 5.1.1 No such user';
  const page = await admin.get(await send(await draft()));
  expect([page.text('.page-heading .badge'), page.has('form[action$=resume]')]).toEqual([
    'Not delivered',
    false,
  ]);
});

it('leaves a mail to a server that takes ten minutes to answer it', async () => {
  await addSubscribers(site, 'ada');
  const held = new Promise((reached) => (smtp.afterData = () => new Promise(reached)));
  const path = await draft();
  await admin.post(`${path}/send`);
  const goOn = await held;
  smtp.afterData = undefined;
  travel(10 * MINUTE);
  await site.get(Mailing).perform({ id: idOf(path) }, new AbortController().signal);
  goOn();
  await site.settle();
  expect([received(), await figuresAt(path)]).toEqual([['ada'], [1, 0, 0]]);
});

it('repeats a mail that the server took and never answered only when the admin asks for that', async () => {
  await addSubscribers(site, 'ada', 'grace', 'picky');
  smtp.statusFor = (address) => address.startsWith('picky') && 550;
  smtp.afterData = (hangUp) => smtp.messages.at(-1).to.text.startsWith('ada') && hangUp();
  const path = await send(await draft());
  for (let times = 0; times < 3; times++) await after(60);
  await admin.submit(path, {}, '.page-heading form[action$=resume]');
  await site.settle();
  expect([received(), await figuresAt(path), await stateAt(path)]).toEqual([
    ['ada', 'grace'],
    [1, 0, 1, 1],
    'Sent',
  ]);
  smtp.afterData = undefined;
  await admin.submit(path, {}, '#unconfirmed');
  await site.settle();
  expect([received(), await figuresAt(path)]).toEqual([['ada'], [2, 0, 1]]);
});

it('can be paused, and then leaves out whoever has left or joined meanwhile', async () => {
  const [, , leaver] = await addSubscribers(site, 'ada', 'grace', 'leaver', 'last');
  const held = heldAt('grace');
  const path = await draft();
  await admin.post(`${path}/send`);
  const goOn = await held;
  const page = await admin.get(path);
  expect([page.attribute('progress', 'value'), page.attribute('progress', 'max')]).toEqual(['1', '4']);
  await admin.submit(page, {}, 'form[action$=pause]');
  goOn();
  await site.settle();
  expect([received(), await stateAt(path)]).toEqual([['ada', 'grace'], 'Paused']);

  await site.visitor().post(`/newsletter/unsubscribe/${leaver.token}`);
  await addSubscribers(site, 'newcomer');
  await admin.submit(path, {}, 'form[action$=resume]');
  await site.settle();
  expect([received(), await figuresAt(path)]).toEqual([['last'], [3, 0, 0]]);
});

it('sends each mail once when two are at work, and later sends the one that a killed process held', async () => {
  const names = [...'abcdefgh'];
  await addSubscribers(site, ...names);
  const path = await draft();
  const issue = await site.database.getRepository(Issue).save({ id: idOf(path), state: 'sending' });
  await site.get(Deliveries).addressToSubscribers(issue);
  await site.get(Deliveries).claimNext(issue.id);
  const work = () => site.get(Mailing).perform(issue, new AbortController().signal);
  await Promise.all([work(), work()]);
  expect(received().sort()).toEqual(names.slice(1));
  await after(13);
  expect([received(), await figuresAt(path)]).toEqual([['a'], [8, 0, 0]]);
});

it('goes on after a restart, and does not start over', async () => {
  const names = Array.from({ length: 55 }, (_, index) => `reader${index}`);
  await addSubscribers(site, ...names);
  const held = heldAt('reader2');
  await admin.post(`${await draft()}/send`);
  const goOn = await held;
  const stopped = site.server.stop();
  goOn();
  await stopped;
  const before = received();
  expect(before.length).toBeLessThan(10);
  await site.start(site.scratch, options());
  expect([...before, ...received()].sort()).toEqual(names.sort());
});
