import { DAY } from '../../../src/framework';
import { Members } from '../../../src/modules/auth';
import { apiFor } from '../../support/api';
import { travel } from '../../support/clock';
import { writePost } from '../../support/posts';
import { PASSWORD, useSite } from '../../support/site';
import type { Visitor } from '../../support/visitor';

const site = useSite();
const NEW_PASSWORD = 'nine copper kettles';
const confirmed = { currentPassword: PASSWORD };
const signIn = (username: string, password = PASSWORD) =>
  site.visitor().submit('/login', { username, password });
const emailOf = async ({ id }) => (await site.get(Members).find(id))?.email;

beforeEach(() => site.takeMail());

async function register(username: string, email: string) {
  const answer = await site.visitor().submit('/register', { username, email, password: PASSWORD });
  return { answer, mail: (await site.takeMail())[0] };
}

/** Gives the mail that the former address gets. */
async function changeAddress(visitor: Visitor, email: string, currentPassword = PASSWORD) {
  await site.takeMail();
  await visitor.submit('/account/email', { email, currentPassword });
  await visitor.submit((await site.takeMail())[0].link);
  return (await site.takeMail())[0];
}

describe('an address that was mistyped at joining', () => {
  const correct = (username: string, email: string, password = PASSWORD) =>
    site.visitor().submit('/confirm/address', { username, password, email });

  it('is corrected with the password, and the first link stops working', async () => {
    const { answer, mail: astray } = await register('hasty', 'hasty@exmaple.org');
    const waysThere = [
      await site.guest.follow(answer),
      await signIn('hasty'),
      (await register('hasty', 'hasty@example.org')).answer,
    ];
    for (const page of waysThere) expect(page.has('a[href="/confirm/address"]')).toBe(true);

    expect((await correct('hasty', 'thief@example.org', 'a wrong guess')).errors).toHaveProperty('password');
    expect((await correct('hasty', 'hasty@example.org')).location).toBe('/register/done');
    const mails = await site.takeMail();
    expect(mails.map(({ to }) => to)).toEqual(['hasty@example.org']);
    expect((await site.guest.get(astray.link)).status).toBe(410);
    await site.visitor().submit(mails[0].link);
    expect((await signIn('hasty')).status).toBe(303);
  });

  it('does not change a confirmed account, nor say that an address has one', async () => {
    const member = await site.createMember();
    expect((await correct(member.username, 'other@example.org')).status).toBe(422);
    await register('curious', 'curious@example.org');
    expect((await correct('curious', member.email)).location).toBe('/register/done');
    expect(await site.takeMail()).toMatchObject([
      { to: member.email, subject: 'You already have an account' },
    ]);
    expect(await emailOf(member)).toBe(member.email);
  });

  it('counts wrong passwords as failed sign-ins', async () => {
    const [visitor, statuses] = [site.visitor(), []];
    const guess = { username: 'nobody', password: 'a wrong guess', email: 'a@example.org' };
    for (let count = 0; count < 6; count++)
      statuses.push((await visitor.post('/confirm/address', guess)).status);
    expect(statuses).toEqual([422, 422, 422, 422, 422, 429]);
  });
});

describe('a change of address', () => {
  it('is taken back from the old mailbox, whatever the intruder did since', async () => {
    const intruder = await site.signIn();
    const { username, email } = intruder.member;
    const notice = await changeAddress(intruder, 'first@example.org');
    expect(notice).toMatchObject({ to: email, text: expect.not.stringContaining('/password/forgot') });
    await intruder.submit('/account/password', { ...confirmed, password: 'the intruder’s own words' });
    const own = await changeAddress(intruder, 'second@example.org', 'the intruder’s own words');
    await site.visitor().submit(own.link, { password: 'the intruder’s next words' });
    const again = await site.signInAs(intruder.member, { password: 'the intruder’s next words' });
    const later = await changeAddress(again, 'third@example.org', 'the intruder’s next words');
    const api = await apiFor(site, again);

    const page = await site.visitor().visit(notice.link);
    expect(await emailOf(intruder.member)).toBe('third@example.org');
    expect((await site.visitor().submit(page, { password: NEW_PASSWORD })).location).toBe('/login');
    expect(await emailOf(intruder.member)).toBe(email);
    expect((await signIn(username, NEW_PASSWORD)).status).toBe(303);
    expect((await signIn(username, 'the intruder’s next words')).status).toBe(422);
    expect([(await again.get('/account/email')).status, (await api.get('/me')).status]).toEqual([303, 401]);
    for (const { link } of [notice, later]) expect((await site.guest.get(link)).status).toBe(410);
    expect((await site.takeMail()).map(({ to }) => to).sort()).toEqual([email, 'third@example.org']);
  });

  it('can be taken back for a week', async () => {
    const { link } = await changeAddress(await site.signIn(), 'week@example.org');
    travel(6 * DAY);
    expect((await site.guest.get(link)).status).toBe(200);
    travel(2 * DAY);
    expect((await site.guest.get(link)).status).toBe(410);
  });
});

describe('an admin', () => {
  let admin: Visitor;
  beforeEach(async () => void (admin = await site.signIn('admin')));
  const correct = ({ id }, fields) =>
    admin.submit(`/admin/members/${id}`, { ...confirmed, ...fields }, '#address-form');

  it('corrects a newcomer’s address, which gets a new link', async () => {
    const { mail: astray } = await register('typo', 'typo@exmaple.org');
    expect(
      (await correct(await site.get(Members).findByLogin('typo'), { email: 'typo@example.org' })).status,
    ).toBe(303);
    const mails = await site.takeMail();
    expect(mails.map(({ to }) => to)).toEqual(['typo@example.org']);
    expect((await site.guest.get(astray.link)).status).toBe(410);
    await site.visitor().submit(mails[0].link);
    expect((await signIn('typo@example.org')).status).toBe(303);
  });

  it('corrects a member’s address with their own password, and the old mailbox cannot undo it', async () => {
    const [member, other] = [await site.createMember(), await site.createMember()];
    await site.visitor().submit('/password/forgot', { email: member.email });
    const [reset] = await site.takeMail();
    const email = 'corrected@example.org';
    expect((await correct(member, { email, currentPassword: 'a wrong guess' })).status).toBe(422);
    expect((await correct(member, { email: other.email })).errors.email).toContain('Another account');
    await correct(member, { email });
    expect(await emailOf(member)).toBe(email);
    const mails = await site.takeMail();
    expect(mails.map(({ to }) => to).sort()).toEqual([email, member.email]);
    expect(mails.find(({ to }) => to === member.email).text).not.toMatch(/token=|corrected@/);
    expect((await site.guest.get(reset.link)).status).toBe(410);
    expect((await admin.visit('/admin/log')).text()).toContain(`changed the address of ${member.username}`);
  });

  it.each([
    ['keeps', undefined, 200],
    ['erases', '1', 404],
  ])('deletes an account after a question, and %s its writing as chosen', async (_, eraseWriting, status) => {
    const author = await site.signIn('author');
    const { id, username, email } = author.member;
    const post = await writePost(author);
    const page = await admin.visit(
      (await admin.visit(`/admin/members/${id}`)).attribute('#deletion a', 'href'),
    );
    expect(page.text('h1')).toContain(username);
    expect((await admin.submit(page, { currentPassword: 'a wrong guess' })).status).toBe(422);
    await site.takeMail();
    expect((await admin.submit(page, { ...confirmed, eraseWriting })).location).toBe('/admin/members');
    expect([await emailOf({ id }), (await site.guest.get(post.path)).status]).toEqual([undefined, status]);
    expect(await site.takeMail()).toMatchObject([{ to: email, subject: 'An admin deleted your account' }]);
    expect((await admin.visit('/admin/log')).text()).toContain(`deleted the account of ${username}`);
  });

  it('does neither to their own account here', async () => {
    for (const action of ['email', 'delete']) {
      const fields = { ...confirmed, email: 'mine@example.org' };
      expect((await admin.post(`/admin/members/${admin.member.id}/${action}`, fields)).status).toBe(403);
    }
  });

  it('passes on an invitation that an address with an account does not use up', async () => {
    const { flash } = await admin.follow(admin.submit('/admin/invitations', {}, '#invitation-form'));
    const [link] = /\/invitation\?\S+/.exec(flash);
    const accept = (email) => site.visitor().submit(link, { username: 'invited', email, password: PASSWORD });
    expect((await accept(admin.member.email)).location).toBe('/register/done');
    expect((await accept('invited@example.org')).location).toBe('/register/done');
    expect((await site.guest.get(link)).status).toBe(410);
  });
});
