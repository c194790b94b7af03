import { faultsOf, signInWith, useBrowser } from '../support/browser';
import { useSite } from '../support/site';

const site = useSite({ hasStarterContent: true });
const openPage = useBrowser();

async function openAs(username: string, role?) {
  await site.createMember(role, { username });
  const page = await openPage(site.url);
  await signInWith(page, username);
  return page;
}

it('takes a conversation from a new topic to a notification, a report and its verdict', async () => {
  const asker = await openAs('asker');
  await asker.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Forum' }).click();
  await asker
    .getByRole('link', { name: /(Start a|New) topic/ })
    .first()
    .click();
  await asker.getByLabel('Title', { exact: true }).fill('Stuck at the second boss');
  await asker.getByLabel('Message', { exact: true }).fill('Any advice?');
  await asker.getByRole('button', { name: 'Post topic' }).click();
  await asker.getByRole('button', { name: 'Stop watching' }).waitFor();

  const heckler = await openAs('heckler');
  await heckler.goto(asker.url());
  await heckler.getByLabel('Your reply').fill('Give up. ||The boss is your brother.||');
  await heckler.getByRole('button', { name: 'Post reply' }).click();
  await heckler.locator('.message', { hasText: 'Give up.' }).waitFor();
  await site.settle();

  // The topic itself would mark the notification as read.
  await asker.goto('/forum');
  await asker.getByRole('link', { name: 'Notifications, 1 unread' }).click();
  await asker.getByText('Give up. [spoiler]').waitFor();
  expect(await faultsOf(asker)).toEqual([]);
  await asker.getByRole('button', { name: 'Stuck at the second boss' }).click();
  const message = asker.locator('.message:target', { hasText: 'Give up.' });
  await message.getByText('More').click();
  expect(await asker.locator('.bell__count').count()).toBe(0);
  await message.getByRole('link', { name: 'Report' }).click();
  await asker.getByLabel('What is wrong with it?').fill('Rude, and a spoiler');
  await asker.getByRole('button', { name: 'Send report' }).click();
  await asker.getByText('A moderator will look at it.').waitFor();

  const moderator = await openAs('keeper', 'moderator');
  await moderator.goto('/admin');
  await moderator.getByRole('link', { name: 'Open the queue' }).click();
  await moderator.getByText('Rude, and a spoiler').waitFor();
  expect(await faultsOf(moderator)).toEqual([]);

  // The bulk actions, whose ticks lie outside their form, need no script.
  const plain = await openPage(site.url, {
    javaScriptEnabled: false,
    storageState: await moderator.context().storageState(),
  });
  await plain.goto(moderator.url());
  await plain.locator('.queue-entry').getByRole('checkbox').check();
  await plain.getByLabel('With the ticked items').selectOption('hide');
  await plain.getByLabel('Reason, if you hide them').fill('Be kind');
  await plain.getByRole('button', { name: 'Apply' }).click();
  await plain.getByText('Nothing needs a decision').waitFor();

  await asker.reload();
  expect(await asker.locator('.message .prose').allInnerTexts()).toEqual(['Any advice?']);
  await heckler.goto('/notifications');
  await heckler.getByText('The reason: Be kind').waitFor();
});
