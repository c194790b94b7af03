import { DAY, Events, Settings } from '../../../src/framework';
import { SiteStarted } from '../../../src/framework/site';
import { AuthSettings } from '../../../src/modules/auth/auth.settings';
import { Registrations } from '../../../src/modules/auth/registration/registrations.service';
import { travel } from '../../support/clock';
import { PASSWORD, useFreshSite } from '../../support/site';

const site = useFreshSite();
const ADA = { username: 'Ada', email: 'Ada@Example.org', password: PASSWORD };
const register = (fields = {}) => site.visitor().submit('/register', { ...ADA, ...fields });
const signIn = (username = 'ada', password = PASSWORD) =>
  site.visitor().submit('/login', { username, password });

it('lets a member in, by name or address in any case, only once they have confirmed', async () => {
  expect((await register()).status).toBe(303);
  const early = await signIn();
  expect(early.text('.form-problems')).toContain('confirm your e-mail address');
  expect(early.has('a[href="/confirm/resend"]')).toBe(true);
  expect((await site.guest.get('/members/Ada')).status).toBe(404);

  const [mail] = await site.takeMail();
  await site.visitor().submit(mail.link);
  expect((await signIn('ADA')).status).toBe(303);
  expect((await signIn('ada@example.org')).status).toBe(303);
  expect((await site.guest.get('/members/ada')).location).toBe('/members/Ada');
});

it('says that no mail will come without a mail server, and lets an admin confirm the account', async () => {
  expect((await site.guest.follow(register())).text('main .notice--warning')).toContain('no mail server');
  const [{ link }] = await site.takeMail();
  const admin = await site.signIn('admin');
  const page = await admin.visit((await admin.visit('/admin/members?q=ada')).attribute('tbody a', 'href'));
  await admin.submit(page, {}, '#confirmation form');
  expect((await signIn()).status).toBe(303);
  expect((await site.guest.get(link)).status).toBe(410);
  expect((await admin.visit(page.path)).has('#confirmation')).toBe(false);
  expect((await admin.visit('/admin/log')).text()).toContain('confirmed the account of Ada');
});

it('keeps a link working after a mail scanner has opened it, and not after its button was pressed', async () => {
  await register();
  const [{ link }] = await site.takeMail();
  await site.visitor().get(link);
  expect((await signIn()).status).toBe(422);
  const page = await site.visitor().visit(link);
  expect((await site.visitor().submit(page)).location).toBe('/login');
  expect((await site.visitor().submit(page)).status).toBe(410);
  expect((await site.guest.get(link)).status).toBe(410);
});

it('stores an Argon2id hash of the password, and only a hash of the link', async () => {
  await register();
  const [{ link }] = await site.takeMail();
  const stored = JSON.stringify([
    await site.database.query('SELECT * FROM members'),
    await site.database.query('SELECT * FROM one_time_links'),
  ]);
  expect(stored).toMatch(/\$argon2id\$.*"purpose":"confirm"/);
  expect(stored).not.toContain(link.split('=')[1]);
  expect(stored).not.toContain(PASSWORD);
});

it('lets a link expire, and sends a new one', async () => {
  await register();
  const [old] = await site.takeMail();
  travel(DAY + 1000);
  expect((await site.guest.get(old.link)).status).toBe(410);
  await site.visitor().submit('/confirm/resend', { email: 'ada@example.org' });
  const [fresh] = await site.takeMail();
  expect((await site.visitor().submit(fresh.link)).location).toBe('/login');
});

it('refuses bad details beside their fields, and never shows the password again', async () => {
  await site.createMember('member', { username: 'taken' });
  const wrong = await register({ username: 'a b', email: 'nobody', password: 'too short' });
  expect(wrong.status).toBe(422);
  expect(wrong.errors).toEqual({
    username: expect.stringContaining('letters'),
    email: expect.stringContaining('e-mail'),
    password: expect.stringContaining('at least 10'),
  });
  expect(wrong.form().fields).toMatchObject({ username: 'a b', email: 'nobody', password: '' });
  expect((await register({ password: 'Password123' })).errors.password).toContain('too common');
  expect((await register({ password: 'abc'.repeat(86) })).errors.password).toContain('at most 256');
  expect((await register({ username: 'TAKEN' })).errors).toEqual({ username: 'That name is taken.' });
});

it('says whether a name is free', async () => {
  const check = async (name) => (await site.guest.get(`/register/name?username=${name}`)).json.isFree;
  expect([await check('ada'), await check('-')]).toEqual([true, false]);
  await register();
  expect(await check('ada')).toBe(false);
});

it('gives one of two people who want the same name at once the name', async () => {
  const answers = await Promise.all([register(), register({ email: 'other@example.org' })]);
  expect(answers.map(({ status }) => status).sort()).toEqual([303, 422]);
});

it('does not reveal that an address has an account, but tells its owner', async () => {
  await site.createMember('member', { username: 'first', email: 'ada@example.org' });
  expect((await register()).location).toBe('/register/done');
  expect(await site.takeMail()).toMatchObject([
    { to: 'ada@example.org', subject: 'You already have an account' },
  ]);
  expect((await signIn('Ada')).errors.password).toContain('do not match');
});

it('does not let an unconfirmed account hold on to an address, nor to a name for more than a week', async () => {
  await register({ username: 'squatter' });
  const [squatters] = await site.takeMail();
  await register();
  expect((await site.guest.get(squatters.link)).status).toBe(410);
  travel(8 * DAY);
  await site.get(Registrations).releaseUnconfirmedNames();
  expect((await register({ email: 'later@example.org' })).status).toBe(303);
});

it('stops a script at the honeypot, and a stranger at the admin’s question', async () => {
  await site
    .get(Settings)
    .save(AuthSettings, { question: 'Who is Mario’s brother?', answers: 'Luigi, the green one' });
  expect((await site.guest.visit('/register')).text('label')).toContain('Mario’s brother');
  expect((await register({ answer: 'Luigi', homepage: 'http://spam.example' })).status).toBe(422);
  expect(Object.keys((await register({ answer: 'Wario' })).errors)).toEqual(['answer']);
  expect(await site.takeMail()).toEqual([]);
  expect((await register({ answer: ' LUÍGI ' })).status).toBe(303);
});

it('can be closed', async () => {
  await site.get(Settings).save(AuthSettings, { registration: 'closed' });
  expect((await site.guest.visit('/')).has('a[href="/register"]')).toBe(false);
  expect((await site.guest.post('/register', ADA)).status).toBe(403);
});

describe('the first admin', () => {
  async function printedLink() {
    const started = new SiteStarted();
    await site.get(Events).announce(started);
    return started.lines.at(-1)?.replace(site.url, '');
  }

  it('is made only with the printed link, which then stops working', async () => {
    const [earlier, link] = [await printedLink(), await printedLink()];
    for (const guess of ['/setup', '/setup?token=guess'])
      expect((await site.guest.post(guess, ADA)).status).toBe(404);
    const owner = site.visitor();
    expect((await owner.follow(owner.submit(link, ADA))).has('#first-steps')).toBe(true);
    expect((await owner.get('/admin/settings')).status).toBe(200);
    for (const used of [link, earlier]) expect((await site.guest.get(used)).status).toBe(404);
    expect(await printedLink()).toBeUndefined();
  });

  it('is not whoever registers first', async () => {
    await register();
    await site.visitor().submit((await site.takeMail())[0].link);
    expect((await (await site.signInAs(ADA)).get('/admin')).status).toBe(403);
  });
});
