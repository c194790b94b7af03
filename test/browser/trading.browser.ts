import { faultsOf, signInWith, useBrowser } from '../support/browser';
import { useSite } from '../support/site';
import { addCopy, moveTo, newGame } from '../support/trading';

const site = useSite();
const openPage = useBrowser();

const press = (page, name) => page.getByRole('main').getByRole('button', { name }).first().click();
const follow = (page, name) => page.getByRole('main').getByRole('link', { name }).first().click();
const statusIs = (page, text) => page.locator('#status').getByText(text).waitFor();

async function openNews(page, text) {
  await page.goto('/notifications');
  await press(page, text);
}

it('goes from a friend request to a loan and its return', async () => {
  const [lender, borrower] = [await site.signIn('member', { username: 'lender' }), await site.signIn()];
  await moveTo(lender, 'Utrecht, NL');
  const copy = await addCopy(site, lender, await newGame(site, 'Lantern Quest'));
  const [owner, friend] = [await openPage(site.url), await openPage(site.url)];
  await signInWith(owner, 'lender');
  await signInWith(friend, borrower.member.username);

  await friend.goto('/members/lender');
  await press(friend, 'Add friend');
  await friend.getByText('Friend request sent').waitFor();
  await openNews(owner, 'would like to be your friend');
  await press(owner, 'Accept');
  await owner.getByText('are now friends').waitFor();

  await owner.goto(`/games/${copy.game.id}`);
  await follow(owner, 'Details');
  await follow(owner, 'Offer');
  await owner.getByLabel('Only my friends').check();
  await press(owner, 'Save offer');
  await owner.getByText('Offer saved').waitFor();

  await friend.goto('/games/nearby');
  await friend.getByLabel('Town or US postal code').fill('Amsterdam, NL');
  await press(friend, 'Save and look around');
  await friend.getByText('About 35 km away').waitFor();
  expect(await faultsOf(friend)).toEqual([]);
  await friend.locator('.map').getByRole('button', { name: 'Utrecht' }).click();
  await friend.locator('.map').getByRole('link', { name: 'Lantern Quest' }).waitFor();

  await friend.goto(`/games/${copy.game.id}`);
  await follow(friend, '1 of their copies can be borrowed');
  await follow(friend, 'Lantern Quest');
  await friend.getByLabel('Message').fill('May I have it for the holidays?');
  await press(friend, 'Send request');
  await statusIs(friend, 'Requested');

  await openNews(owner, 'would like to borrow');
  await owner.getByText('May I have it for the holidays?').waitFor();
  await press(owner, 'Accept');
  await press(owner, 'Mark as handed over');
  await statusIs(owner, 'On loan');
  expect(await faultsOf(owner)).toEqual([]);
  await openNews(friend, 'has lent you');
  await statusIs(friend, 'Due back on');

  await follow(owner, 'Mark as returned');
  await press(owner, 'Mark as returned');
  await statusIs(owner, 'Returned');
  await friend.reload();
  await statusIs(friend, 'Returned');
});
