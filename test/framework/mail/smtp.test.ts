import { Socket } from 'node:net';
import { Config, HOUR, MINUTE, Outbox } from '../../../src/framework';
import { MailQuotaReached, MailRefused, MailUnconfirmed } from '../../../src/framework/mail';
import { checkMail } from '../../../src/framework/doctor/surroundings-checks';
import { travel } from '../../support/clock';
import { useSite } from '../../support/site';
import { useSmtpServer } from '../../support/smtp';
import { TLS } from '../../support/tls';

const smtp = useSmtpServer({ hasStartTls: true });
const plain = useSmtpServer();
const withPassword = ({ url }, query = '') => `${url.replace('//', '//hall:hush@')}?${query}`;
const trusting = `tls.ca=${encodeURIComponent(TLS.cert)}`;
const site = useSite(() => ({
  environment: { SMTP_URL: withPassword(smtp, trusting), BASE_URL: 'https://guild.example' },
}));

const MAIL = { to: 'ada@example.org', template: 'reset-password', data: { username: 'ada', token: 't' } };
const failureOfSending = () =>
  site.get(Outbox).inOneConnection((send) => send(MAIL, 'id').catch((error) => error));
const findingsFor = (SMTP_URL) => checkMail(new Config({ SMTP_URL }));

beforeEach(async () => {
  Object.assign(smtp, { messages: [], signIns: [], recipientsTried: [], refusals: {} });
  smtp.beforeAnswering = async () => undefined;
  await site.database.query('DELETE FROM jobs');
});

it('signs in after STARTTLS, greeting with the name of the site', async () => {
  await site.get(Outbox).send(MAIL);
  await site.settle();
  expect(smtp.signIns).toEqual([{ password: 'hush', isEncrypted: true, greeting: 'guild.example' }]);
  expect(smtp.messages.map(({ to }) => to.text)).toEqual(['ada@example.org']);
});

it('gives no password to a server without STARTTLS or with an unknown certificate, unless told to', async () => {
  expect(await findingsFor(withPassword(plain))).toMatchObject([
    { problem: expect.stringContaining('no STARTTLS') },
  ]);
  expect(await findingsFor(withPassword(smtp))).toMatchObject([
    { problem: expect.stringContaining('certificate') },
  ]);
  expect([plain.signIns, smtp.signIns]).toEqual([[], []]);
  expect(await findingsFor(withPassword(plain, 'requireTLS=false'))).toEqual([]);
  expect(plain.signIns).toMatchObject([{ isEncrypted: false }]);
});

it.each([
  [{ data: '550 5.4.5 Daily user sending limit exceeded.' }, MailQuotaReached, {}],
  [{ data: '454 Throttling failure: Daily message quota exceeded' }, MailQuotaReached, {}],
  [{ recipient: '454 Throttling failure: Maximum sending rate exceeded' }, MailQuotaReached, {}],
  [{ recipient: '452 4.2.2 The mailbox is over its daily quota' }, MailRefused, { isFinal: false }],
  [{ recipient: '550 5.1.1 No such account' }, MailRefused, { isFinal: true, isUnknownAddress: true }],
  [{ data: '554 5.7.1 Looks like spam' }, MailRefused, { isFinal: true, isUnknownAddress: false }],
  [{ recipient: '554 5.7.1 Relay access denied' }, Error, {}],
])('tells whose fault %j is', async (refusals, kind, details) => {
  smtp.refusals = refusals;
  const error = await failureOfSending();
  expect(error.constructor).toBe(kind);
  expect(error).toMatchObject(details);
});

it('waits out a quota for longer than a job is tried, and then delivers', async () => {
  smtp.refusals.data = '550 5.4.5 Daily user sending limit exceeded.';
  await site.get(Outbox).send(MAIL);
  for (let attempt = 0; attempt < 12; attempt++) {
    await site.settle();
    travel(24 * HOUR);
  }
  smtp.refusals = {};
  await site.settle();
  expect(smtp.messages).toHaveLength(1);
});

it('tries an unknown address once', async () => {
  smtp.refusals.recipient = '550 5.1.1 No such account';
  await site.get(Outbox).send(MAIL);
  await site.settle();
  travel(HOUR);
  await site.settle();
  expect(smtp.recipientsTried).toEqual(['ada@example.org']);
});

it('gives a server ten minutes to answer a whole mail, and says if it never does', async () => {
  const limits = jest.spyOn(Socket.prototype, 'setTimeout');
  smtp.beforeAnswering = async (hangUp) => hangUp();
  expect(await failureOfSending()).toBeInstanceOf(MailUnconfirmed);
  expect(limits).toHaveBeenCalledWith(10 * MINUTE);
  limits.mockRestore();
});
