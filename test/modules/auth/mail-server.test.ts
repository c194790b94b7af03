import { PASSWORD, useSite } from '../../support/site';
import { useSmtpServer } from '../../support/smtp';

const smtp = useSmtpServer();
const site = useSite(() => ({ environment: { SMTP_URL: smtp.url } }));

it.each([
  ['/register', { username: 'mailed', password: PASSWORD }, 'We have sent a mail'],
  ['/confirm/resend', {}, 'on its way'],
  ['/password/forgot', {}, 'on its way'],
])('says at %s that a mail comes, and it does', async (path, fields, words) => {
  const visitor = site.visitor();
  const page = await visitor.follow(visitor.submit(path, { email: 'mailed@example.org', ...fields }));
  expect(page.flash).toContain(words);
  expect(page.text()).not.toContain('no mail server');
  await site.settle();
  expect(smtp.messages.splice(0)).toHaveLength(1);
});
