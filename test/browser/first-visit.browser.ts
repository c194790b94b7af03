import { signInWith, useBrowser } from '../support/browser';
import { eventually } from '../support/command';
import { PASSWORD, useSite } from '../support/site';
import { useSmtpServer } from '../support/smtp';

const smtp = useSmtpServer();
const site = useSite(() => ({ hasStarterContent: true, environment: { SMTP_URL: smtp.url } }));
const openPage = useBrowser();

it.each([
  ['on', true],
  ['off', false],
])(
  'registers, confirms, signs in, publishes and reads with JavaScript %s',
  async (state, javaScriptEnabled) => {
    const page = await openPage(site.url, { javaScriptEnabled });
    const [name, email] = [`script_${state}`, `script-${state}@example.org`];
    await page.goto('/');
    await page.getByRole('banner').getByRole('link', { name: 'Join' }).click();
    await page.getByLabel('Name').fill(name);
    await page.getByLabel('E-mail address').fill(email);
    await page.getByLabel('Password').fill(PASSWORD);
    await page.getByRole('button', { name: 'Create my account' }).click();
    await page.getByRole('heading', { name: 'Check your mail' }).waitFor();

    const mail = await eventually(() => smtp.messages.find(({ to }) => to.text === email));
    await page.goto(/http\S+/.exec(mail.text)[0]);
    await page.getByRole('button', { name: 'Confirm my address' }).click();
    await page.getByText('Your address is confirmed').waitFor();
    await signInWith(page, name);

    await page.getByRole('banner').getByRole('link', { name: 'Write' }).click();
    await page.getByLabel('Title').fill(`Hello with scripts ${state}`);
    await page.getByLabel('Text', { exact: true }).fill('My **first** post.');
    await page.getByLabel('Games that it is about').first().fill('Celeste');
    await page.getByRole('button', { name: 'Preview' }).click();
    expect(await page.locator('.editor__preview strong').innerText()).toBe('first');
    await page.getByRole('button', { name: 'Publish', exact: true }).click();
    await page.getByText('Post published.').waitFor();

    await page.locator('.masthead .dropdown summary').click();
    await page.getByRole('button', { name: 'Sign out' }).click();
    await page.getByText('You are signed out.').waitFor();
    await page.getByRole('link', { name: 'Games', exact: true }).click();
    await page.getByRole('link', { name: 'Celeste' }).click();
    await page.getByRole('link', { name: `Hello with scripts ${state}` }).click();
    expect(await page.locator('.article .prose').innerText()).toBe('My first post.');
  },
);

it('says while typing whether a name is free', async () => {
  await site.createMember('member', { username: 'taken' });
  const page = await openPage(site.url);
  await page.goto('/register');
  await page.getByLabel('Name').fill('Taken');
  expect(await page.locator('.field__error[role=status]').innerText()).toBe('That name is taken.');
  await page.getByLabel('Name').fill('Taken2');
  expect(await page.locator('.field__success[role=status]').innerText()).toBe('That name is free.');
});
