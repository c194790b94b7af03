import { ago, DAY, Settings } from '../../../src/framework';
import { examine, faultsIn } from '../../../src/framework/doctor/doctor';
import { Members } from '../../../src/modules/auth';
import { Registrations } from '../../../src/modules/auth/registration/registrations.service';
import { UnconfirmedAccounts } from '../../../src/modules/auth/registration/unconfirmed-accounts.service';
import { TwoFactorSettings } from '../../../src/modules/auth/two-factor/two-factor.settings';
import { SearchEntry } from '../../../src/modules/search/entities/search-entry.entity';
import { unpack } from '../../support/archives';
import { travel } from '../../support/clock';
import { PASSWORD, useSite } from '../../support/site';
import { addApp } from '../../support/two-factor';

const site = useSite();
const confirmed = { currentPassword: PASSWORD };
const signIn = (username: string, password = PASSWORD) =>
  site.visitor().submit('/login', { username, password });
const register = (username: string, email = `${username}@example.org`) =>
  site.visitor().submit('/register', { username, email, password: PASSWORD });

beforeEach(() => site.takeMail());

describe('reloading what is shown once', () => {
  it('makes no second set of recovery codes', async () => {
    const owner = await site.signIn();
    await addApp(owner);
    const form = await owner.visit('/account/two-factor/recovery-codes');
    const [saved] = (await owner.submit(form, confirmed)).texts('.recovery-codes li');
    await site.takeMail();
    const reloaded = await owner.follow(owner.submit(form, confirmed));
    expect([reloaded.has('.recovery-codes'), await site.takeMail()]).toEqual([false, []]);
    expect(reloaded.flash).toContain('still works');
    expect((await site.visitor().submit(await signIn(owner.member.username), { code: saved })).status).toBe(
      303,
    );
  });

  it('does not ask to set up the app again', async () => {
    const owner = await site.signIn();
    const submit = jest.spyOn(owner, 'postExactly');
    await addApp(owner);
    await site.takeMail();
    travel(120_000);
    const reloaded = await owner.follow(owner.postExactly(...submit.mock.lastCall));
    expect([reloaded.flash, await site.takeMail()]).toEqual(['Your authenticator app is set up.', []]);
  });

  it.each([
    ['/account/tokens', '#token-form', /guildhall_\w+/],
    ['/admin/invitations', '#invitation-form', /token=\S+/],
  ])('sends no form again at %s', async (path, form, secret) => {
    const admin = await site.signIn('admin');
    expect((await admin.submit(path, { name: 'Mine' }, form)).location).toBe(path);
    expect((await admin.visit(path)).flash).toMatch(secret);
    expect((await admin.visit(path)).body).not.toMatch(secret);
  });
});

describe('a suspended member', () => {
  const suspend = (member) => site.get(Members).suspend(member, { reason: 'Rude', until: null });

  it('downloads their data and leaves, without getting a session', async () => {
    const [member, visitor] = [await site.createMember(), site.visitor()];
    await suspend(member);
    const page = await visitor.submit('/login', { username: member.username, password: PASSWORD });
    expect([page.status, page.text('.form-problems')]).toEqual([403, expect.stringContaining('Rude')]);

    const { action, fields } = page.form('#own-data');
    let bytes;
    await visitor.request('post', action, {}, (request) =>
      request
        .type('form')
        .send(fields)
        .expect(({ body }) => void (bytes = body)),
    );
    expect(JSON.parse(String((await unpack(bytes)).get('members.json')))).toMatchObject([{ id: member.id }]);
    expect(visitor.cookies.size).toBe(0);

    const refused = await visitor.submit(page, { currentPassword: 'a wrong guess' }, '#leave');
    expect(refused.errors).toHaveProperty('currentPassword');
    expect((await visitor.submit(refused, confirmed, '#leave')).location).toBe('/');
    expect(await site.get(Members).find(member.id)).toBeNull();
  });

  it('needs their second factor for it, and has half an hour', async () => {
    const owner = await site.signIn();
    const { nextCode } = await addApp(owner);
    await suspend(owner.member);
    const step = await signIn(owner.member.username);
    expect(step.has('#own-data, #leave')).toBe(false);
    const { ticket } = step.form().fields as { ticket: string };
    for (const path of ['/suspended/data', '/suspended/delete'])
      expect((await site.visitor().post(path, { ticket, ...confirmed })).location).toBe('/login');

    const page = await site.visitor().submit(step, { code: nextCode() });
    travel(31 * 60_000);
    for (const form of ['#own-data', '#leave'])
      expect((await site.visitor().submit(page, confirmed, form)).location).toBe('/login');
    expect(await site.get(Members).find(owner.member.id)).not.toBeNull();
  });
});

describe('without a mail server', () => {
  const CLAIM = /we (have )?sent|on its way|we will mail|check your mail/i;

  it.each([
    ['/password/forgot', {}],
    ['/confirm/resend', {}],
    ['/register', { username: 'unmailed', password: PASSWORD }],
  ])('%s says that no mail will come', async (path, fields) => {
    const visitor = site.visitor();
    const answer = await visitor.follow(visitor.submit(path, { email: 'unmailed@example.org', ...fields }));
    expect(answer.text('body')).toContain('no mail server');
    expect(answer.text('body')).not.toMatch(CLAIM);
  });

  it('says so before a reset, and for a new address', async () => {
    expect((await site.guest.get('/password/forgot')).text()).toContain('no mail server');
    const member = await site.signIn();
    const answer = await member.follow(
      member.submit('/account/email', { ...confirmed, email: 'n@example.org' }),
    );
    expect(answer.text('body')).toContain('no mail server');
    expect(answer.text('body')).not.toMatch(CLAIM);
  });

  it('tells the admin that an invitation will not arrive', async () => {
    const admin = await site.signIn('admin');
    const email = 'guest@example.org';
    const { flash } = await admin.follow(admin.submit('/admin/invitations', { email }, '#invitation-form'));
    expect(flash).toContain('no mail server');
  });
});

it('finds no fault while a registration waits, nor after it has lapsed or been replaced', async () => {
  const faults = async () => faultsIn(await examine(site.server.site));
  await register('waiting');
  expect(await faults()).toEqual([]);
  expect((await site.guest.get('/search?q=waiting')).has('a[href="/members/waiting"]')).toBe(false);
  await register('replacing', 'waiting@example.org');
  expect(await faults()).toEqual([]);
  const { id } = await site.createMember('member', { confirmedAt: null, createdAt: ago(8 * DAY) });
  await site.get(Registrations).releaseUnconfirmedNames();
  expect([await site.get(Members).find(id), await faults()]).toEqual([null, []]);

  // As a site has it that was upgraded meanwhile.
  const itemId = (await site.get(Members).findByLogin('replacing')).id;
  await site.database.getRepository(SearchEntry).delete({ itemType: 'member', itemId });
  await site.get(UnconfirmedAccounts).announceAll();
  expect(await faults()).toEqual([]);
});

it('tells someone with an imported account to choose a password, and nobody who has one', async () => {
  const HINT = /moved here from another site/;
  expect((await signIn('nobody')).text()).not.toMatch(HINT);
  const imported = await site.createMember('member', { passwordHash: null });
  const texts = [];
  for (const name of [imported.username, (await site.createMember()).username, 'nobody'])
    texts.push((await signIn(name, 'the former password')).text());
  expect([new Set(texts).size, texts[0]]).toEqual([1, expect.stringMatching(HINT)]);
  expect((await register(imported.username, 'again@example.org')).text()).toMatch(HINT);

  expect((await register('anew', imported.email)).location).toBe('/register/done');
  const [mail] = await site.takeMail();
  expect([mail.link, mail.text]).toEqual(['/password/forgot', expect.stringMatching(/no\s+password\s+yet/)]);
});

it('switches the language at the two-factor gate', async () => {
  const moderator = await site.signIn('moderator');
  await site.get(Settings).save(TwoFactorSettings, { isRequiredOfStaff: true });
  const page = await moderator.follow(moderator.submit('/', { language: 'de' }, '#language'));
  expect([page.path, page.attribute('html', 'lang')]).toEqual(['/account/two-factor', 'de']);
});
