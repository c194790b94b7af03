import { faultsOf, signInWith, useBrowser } from '../support/browser';
import { ALLOWING_LOOPBACK } from '../support/loopback';
import { usePayPal } from '../support/paypal';
import { ADDRESS, addProduct, BUYER, stockOf } from '../support/shop';
import { useSite } from '../support/site';

const site = useSite({ environment: ALLOWING_LOOPBACK });
const paypal = usePayPal(site);
const openPage = useBrowser();
let shirt;

beforeAll(async () => {
  await paypal.connect({ shippingCharge: '4.50', instructions: 'Send a cheque to the hall.' });
  shirt = await addProduct(site, {
    title: 'Hall shirt',
    variants: [
      { name: 'Small', stock: 5 },
      { name: 'Large', stock: 5 },
    ],
  });
});

async function putInCart(page, size: string) {
  await page.goto('/shop');
  await page.getByRole('link', { name: 'Hall shirt' }).click();
  await page.getByLabel(size).check();
  await page.getByRole('button', { name: 'Add to cart' }).click();
  await page.getByText('is in your cart').waitFor();
}

it('lets a guest without JavaScript buy with a double click, and pay by cheque', async () => {
  const page = await openPage(site.url, { javaScriptEnabled: false });
  await putInCart(page, 'Small');
  await page.getByLabel('Quantity of Hall shirt').fill('3');
  await page.getByLabel('Quantity of Hall shirt').press('Enter');
  await page.getByText('Cart updated.').waitFor();
  await page.getByLabel('Quantity of Hall shirt').fill('2');
  await page.getByRole('button', { name: 'Go to checkout' }).click();
  await page.getByLabel('E-mail address').fill(BUYER.email);
  await page.getByLabel('Full name').fill(BUYER.name);
  await page.getByLabel('Street and number').fill(BUYER.line1);
  await page.getByLabel('Town or city').fill(BUYER.town);
  await page.getByLabel('Country').selectOption('Ireland');
  await page.getByLabel('Transfer or cheque').check();
  await page.getByRole('button', { name: 'Order and pay' }).dblclick();
  await page.getByText('Send a cheque to the hall.').waitFor();
  expect(await page.locator('dd.totals__sum').innerText()).toBe('US$24.50');
  expect([await stockOf(site, shirt), await page.context().cookies()]).toEqual([[3, 5], []]);
});

it('lets a member who signs in on the way buy with a saved address, and pay at PayPal', async () => {
  const member = await site.signIn();
  await member.post('/account/addresses', ADDRESS);
  const page = await openPage(site.url);
  await putInCart(page, 'Large');
  expect(await faultsOf(page)).toEqual([]);
  await signInWith(page, member.member.username);
  await page.getByRole('link', { name: 'Cart, 1 item' }).click();
  await page.getByRole('button', { name: 'Go to checkout' }).click();
  await page.getByLabel('A new address').waitFor();
  expect(await page.getByLabel('Town or city').isVisible()).toBe(false);
  expect(await faultsOf(page)).toEqual([]);
  await page.getByRole('button', { name: 'Order and pay' }).click();
  await page.getByRole('link', { name: 'Pay with PayPal' }).waitFor();

  // A new tab, since the first one may make no request to another origin, as the stand-in for PayPal is.
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  await tab.getByRole('link', { name: 'Pay with PayPal' }).click();
  await tab.getByText('Thank you. Your payment has arrived.').waitFor();
  await tab.goto('/account/orders');
  expect(await tab.locator('tbody').innerText()).toMatch(/Hall shirt \(Large\)[^]*US\$14.50\s+Paid/);
});
