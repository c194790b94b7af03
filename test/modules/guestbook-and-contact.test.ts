import { Outbox, Settings } from '../../src/framework';
import { Members } from '../../src/modules/auth';
import { AuthSettings } from '../../src/modules/auth/auth.settings';
import { ContactMessage } from '../../src/modules/contact';
import { Guestbook } from '../../src/modules/guestbook';
import { apiFor } from '../support/api';
import { GUEST_FIELDS, letGuests } from '../support/comments';
import { decide, LINK, logOf, queueOf, report } from '../support/moderation';
import { useSite } from '../support/site';

const site = useSite();

describe('the guestbook', () => {
  let moderator;

  beforeAll(async () => {
    moderator = await site.signIn('moderator');
  });
  beforeEach(() => letGuests(site, 'approval'));

  const sign = (writer, fields) =>
    writer.submit('/guestbook', { ...(!writer.member && GUEST_FIELDS), ...fields }, '#guestbook-form');
  const entriesFor = async (visitor, path = '/guestbook') =>
    (await visitor.visit(path)).texts('.guestbook-entry .prose');

  async function newest() {
    const path = (await moderator.visit('/guestbook')).attribute('.guestbook-entry .comment__link', 'href');
    return { path, id: path.split('/').at(-1) };
  }

  it('is linked from the footer, and read by guests from the cache without a cookie', async () => {
    const reader = site.visitor();
    expect((await reader.visit('/')).has('.colophon a[href="/guestbook"]')).toBe(true);
    await reader.get('/guestbook');
    const again = await reader.get('/guestbook');
    expect([again.headers['x-cache'], again.has('#guestbook-form'), reader.cookies.size]).toEqual([
      'hit',
      true,
      0,
    ]);
    await sign(await site.signIn(), { body: 'I met <Player2> today' });
    expect(await entriesFor(reader)).toEqual(['I met <Player2> today']);
  });

  it('holds a guest’s entry until it is approved, and never shows their address', async () => {
    const guest = site.visitor();
    expect((await guest.follow(sign(guest, { body: 'Just passing' }))).flash).toContain('once a moderator');
    const entry = await newest();
    for (const path of ['/guestbook', '/guestbook/feed.atom', '/api/v1/guestbook', entry.path])
      expect((await site.guest.get(path)).body).not.toContain('Just passing');
    expect(await queueOf(moderator)).toEqual(['Guestbook entry by A Passer-by']);
    expect(await entriesFor(moderator, '/admin/guestbook?status=pending')).toEqual(['Just passing']);

    await decide(moderator, 'approve', 'guestbook_entry', entry);
    for (const path of [
      '/guestbook',
      '/guestbook/feed.atom',
      '/api/v1/guestbook',
      '/admin/guestbook',
      `${entry.path}/edit`,
    ]) {
      const { body } = await moderator.get(path);
      expect([path, body.includes(GUEST_FIELDS.name), body.includes(GUEST_FIELDS.email)]).toEqual([
        path,
        true,
        false,
      ]);
    }
    expect(await entriesFor(site.guest)).toContain('Just passing');
  });

  it('follows the setting for comments by guests', async () => {
    await letGuests(site, 'open');
    await sign(site.visitor(), { body: 'At once' });
    await letGuests(site, 'closed');
    expect((await site.guest.visit('/guestbook')).has('#guestbook-form')).toBe(false);
    const refused = await site.visitor().post('/guestbook', { ...GUEST_FIELDS, body: 'Let me in' });
    expect([refused.status, refused.body.includes('Let me in')]).toEqual([401, true]);
    expect((await entriesFor(site.guest))[0]).toBe('At once');
  });

  it('turns away a bad address, a filled honeypot and a flood, and keeps the text', async () => {
    const guest = site.visitor();
    const answers = [
      await sign(guest, { body: 'Mine', email: 'nonsense' }),
      await sign(guest, { body: 'Mine', homepage: 'x' }),
    ];
    for (const number of [1, 2, 3, 4]) await sign(guest, { body: `Flood ${number}` });
    answers.push(await sign(guest, { body: 'Mine' }));
    expect(answers.map((answer) => `${answer.status} ${answer.form().fields.body}`)).toEqual([
      '422 Mine',
      '422 Mine',
      '429 Mine',
    ]);
    expect(await entriesFor(moderator)).not.toContain('Mine');
  });

  it('shows a new member’s link to them alone until it is approved', async () => {
    const member = await site.signIn();
    await sign(member, { body: LINK });
    expect(await entriesFor(member)).toContain(LINK);
    expect(await entriesFor(site.guest)).not.toContain(LINK);
  });

  it('lets members edit, delete and restore their own entries, and only report others’', async () => {
    const [writer, other] = [await site.signIn(), await site.signIn()];
    await sign(writer, { body: 'First try' });
    const entry = await newest();
    for (const action of ['edit', 'delete'])
      expect((await other.post(`${entry.path}/${action}`, { body: 'x' })).status).toBe(403);
    expect((await other.visit('/guestbook')).texts(`#entry-${entry.id} footer a`)).toEqual(['Report']);
    await report(other, 'guestbook_entry', entry);
    expect(await queueOf(moderator)).toContain(`Guestbook entry by ${writer.member.displayName}`);

    const stale = await writer.visit(`${entry.path}/edit`);
    await writer.submit(`${entry.path}/edit`, { body: 'Second try' });
    expect((await writer.submit(stale, { body: 'Third try' })).status).toBe(409);
    const after = await writer.follow(writer.submit(`${entry.path}/delete`));
    expect((await site.guest.get(entry.path)).status).toBe(404);
    await writer.submit(after, {}, '.flash form');
    expect((await entriesFor(site.guest))[0]).toBe('Second try');
  });

  it('leads a permanent link to the page that has the entry for that reader', async () => {
    const write = (body) => site.get(Guestbook).write(moderator.member, { body, version: 0 });
    const { id } = await write('The one');
    for (let number = 1; number < 20; number++) await write(`Filler ${number}`);
    await sign(site.visitor(), { body: 'Waiting' });
    await site.settle();
    expect((await site.guest.get(`/guestbook/${id}`)).location).toBe(`/guestbook#entry-${id}`);
    expect((await moderator.get(`/guestbook/${id}`)).location).toBe(`/guestbook?page=2#entry-${id}`);
    expect((await entriesFor(site.guest, `/guestbook/${id}`)).at(-1)).toBe('The one');
    expect((await entriesFor(moderator, `/guestbook/${id}`))[0]).toBe('The one');
    expect((await site.queriesOf(() => moderator.get('/guestbook'))).length).toBeLessThanOrEqual(4);
  });

  it('is written through the API by members only', async () => {
    const [api, guests] = [await apiFor(site, await site.signIn()), await apiFor(site)];
    const { id } = (await api.post('/guestbook', { body: 'By program' })).json;
    await api.patch(`/guestbook/${id}`, { body: 'Changed' });
    expect((await guests.get('/guestbook')).json.items[0]).toMatchObject({
      id,
      body: 'Changed',
      guestName: null,
    });
    expect((await guests.post('/guestbook', { body: 'x' })).status).toBe(401);
    await api.delete(`/guestbook/${id}`);
    expect((await guests.get(`/guestbook/${id}`)).status).toBe(404);
  });
});

describe('the contact form', () => {
  const FIELDS = {
    name: 'A Visitor',
    email: 'visitor@example.org',
    message: 'Hello <b>there</b>,\n\nsecond line',
  };
  let admin;

  beforeAll(async () => {
    admin = await site.signIn('admin', { username: 'first' });
    await site.createMember('admin', { username: 'second' });
    await site.createMember('admin', { username: 'unconfirmed', confirmedAt: null });
  });

  beforeEach(async () => {
    await site.get(Settings).save(AuthSettings, { question: '', answers: '' });
    await admin.submit('/admin/settings/contact', { recipient: '' });
    await site.database.getRepository(ContactMessage).deleteAll();
    await site.takeMail();
  });

  const send = (fields = {}, sender = site.visitor()) => sender.submit('/contact', { ...FIELDS, ...fields });
  const inbox = async (query = '') => (await admin.visit(`/admin/contact${query}`)).texts('td > a');
  const openNewest = async () =>
    admin.visit((await admin.visit('/admin/contact')).attribute('td > a', 'href'));

  it('keeps a message as text, and mails it to each admin with the sender as Reply-To', async () => {
    expect((await send()).status).toBe(303);
    const mails = await site.takeMail();
    expect(mails.map(({ to }) => to).sort()).toEqual(['first@example.org', 'second@example.org']);
    const [{ subject, from, replyTo, text, html }] = mails;
    expect([subject, from.value[0].address]).toEqual(['Message from A Visitor', 'no-reply@localhost']);
    expect(replyTo.value).toEqual([{ name: FIELDS.name, address: FIELDS.email }]);
    expect(text).toContain(FIELDS.message);
    expect(html).not.toContain('<b>');
    expect((await openNewest()).$('.contact-message__text').text()).toBe(FIELDS.message);
  });

  it('mails only the address in the settings, where there is one', async () => {
    await admin.submit('/admin/settings/contact', { recipient: 'desk@example.org' });
    await send();
    expect((await site.takeMail()).map(({ to }) => to)).toEqual(['desk@example.org']);
  });

  it('lets no field add a header or an address to the mail', async () => {
    for (const email of [
      'a@example.org\r\nBcc: spy@example.org',
      'a@example.org, spy@example.org',
      '"a\r\nBcc: spy"@example.org',
    ])
      expect(Object.keys((await send({ email })).errors)).toEqual(['email']);
    const name = 'X" <spy@example.org>,\r\nBcc: spy@example.org';
    await send({ name, email: 'a?bcc=spy&b@example.org' });
    // The outbox is safe by itself too, without the form's tidying.
    await site.get(Outbox).send({
      to: 'first@example.org',
      replyTo: { name, address: 'a?bcc=spy&b@example.org' },
      template: 'contact-message',
      data: { id: 1, name },
    });
    const mails = await site.takeMail();
    expect(
      mails.map(({ headers, replyTo }) => [headers.has('bcc'), replyTo.value.map(({ address }) => address)]),
    ).toEqual(Array(3).fill([false, ['a?bcc=spy&b@example.org']]));
    expect((await openNewest()).attribute('a[href^=mailto]', 'href')).toBe(
      'mailto:a%3Fbcc%3Dspy%26b@example.org',
    );
  });

  it('asks guests the admin’s question and has a honeypot, and keeps their text', async () => {
    await site.get(Settings).save(AuthSettings, { question: 'Who is Mario’s brother?', answers: 'Luigi' });
    for (const fields of [{ answer: 'Wario' }, { answer: 'Luigi', homepage: 'x' }]) {
      const answer = await send(fields);
      expect([answer.status, answer.form().fields.message]).toEqual([422, FIELDS.message]);
    }
    expect([await inbox(), await site.takeMail()]).toEqual([[], []]);
    expect((await send({ answer: 'luigi' })).status).toBe(303);
  });

  it('fills in a member’s name and address, asks them no question, and forgets the message when they leave', async () => {
    await site.get(Settings).save(AuthSettings, { question: 'Why?', answers: 'Because' });
    const member = await site.signIn('member', { username: 'ada' });
    await member.submit('/contact', { message: 'From me' });
    expect((await site.guest.visit('/contact')).form().fields).toMatchObject({ name: '', email: '' });
    const page = await openNewest();
    expect([page.texts('dd')[0], page.attribute('dd a', 'href')]).toEqual([
      'ada@example.org',
      '/members/ada',
    ]);
    await site.get(Members).delete(member.member, { eraseWriting: false });
    expect(await inbox()).toEqual([]);
  });

  it('takes five messages an hour from one address, and gives the sixth back', async () => {
    const sender = site.visitor();
    for (const number of [1, 2, 3, 4, 5]) await send({ message: `Number ${number}` }, sender);
    const sixth = await send({}, sender);
    expect([sixth.status, sixth.form().fields.message]).toEqual([429, FIELDS.message]);
    expect(await inbox()).toHaveLength(5);
  });

  it('shows open messages on the dashboard of admins only, until they are handled', async () => {
    await send();
    expect((await admin.visit('/admin')).text()).toContain(FIELDS.name);
    expect((await (await site.signIn('moderator')).visit('/admin')).text()).not.toMatch(/A Visitor|Inbox/);
    const after = await admin.follow(admin.submit(await openNewest()));
    expect([await inbox(), await inbox('?status=handled')]).toEqual([[], [FIELDS.name]]);
    expect((await admin.visit('/admin')).text()).not.toContain(FIELDS.name);
    await admin.submit(after, {}, '.flash form');
    expect(await inbox()).toEqual([FIELDS.name]);
  });

  it('deletes a message after asking, and logs that without the sender', async () => {
    await send();
    const { path } = await openNewest();
    await admin.submit(`${path}/delete`);
    expect((await admin.get(path)).status).toBe(404);
    expect((await logOf(admin))[0]).toContain('deleted a message from the contact form');
  });
});
