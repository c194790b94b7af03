import { MINUTE, Outbox, Settings } from '../../../src/framework';
import { SiteSettings } from '../../../src/framework/settings';
import { travel } from '../../support/clock';
import { useSite } from '../../support/site';
import { useSmtpServer } from '../../support/smtp';

const smtp = useSmtpServer();
const site = useSite(() => ({ environment: { SMTP_URL: smtp.url, MAIL_FROM: 'hall@example.org' } }));
const send = (username = 'ada') =>
  site
    .get(Outbox)
    .send({ to: 'ada@example.org', template: 'reset-password', data: { username, token: 'secret-token' } });

beforeEach(() => void (smtp.messages = []));

it('delivers text and HTML by SMTP, and keeps names as text in both and in the headers', async () => {
  await site.get(Settings).save(SiteSettings, { name: 'Évil" <x@y.z>\r\nBcc: spy@example.org' });
  await send('<b>ada</b>');
  await site.settle();
  const [message] = smtp.messages;
  expect(message.subject).toBe('Reset your password');
  expect(message.from.value).toEqual([
    { address: 'hall@example.org', name: expect.stringContaining('Évil" <x@y.z>') },
  ]);
  expect(message.headers.has('bcc')).toBe(false);
  expect(message.text).toContain('<b>ada</b>');
  expect(message.text).toContain(`${site.url}/password/reset?token=secret-token`);
  expect(message.html).toContain('&lt;b&gt;ada');
});

it('holds a mail, unreadable, while the server refuses, and delivers it later', async () => {
  smtp.isRefusing = true;
  await send();
  await site.settle();
  const waiting = await site.database.query('SELECT payload, lastError FROM jobs');
  expect(waiting).toMatchObject([{ lastError: expect.stringContaining('451') }]);
  expect(waiting[0].payload).not.toMatch(/secret-token|ada@/);

  smtp.isRefusing = false;
  travel(MINUTE);
  await site.settle();
  expect(smtp.messages.map(({ to }) => to.text)).toEqual(['ada@example.org']);
});
