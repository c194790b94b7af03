import { DAY, HOUR, MINUTE, Settings } from '../../../src/framework';
import { Features } from '../../../src/framework/site';
import { travel } from '../../support/clock';
import { ALLOWING_LOOPBACK } from '../../support/loopback';
import { usePayPal } from '../../support/paypal';
import { useScheduledSite } from '../../support/scheduler';
import {
  addProduct,
  below,
  buy,
  BUYER,
  KEEPER,
  ordersOf,
  putInCart,
  stockOf,
  subjectsOf,
} from '../../support/shop';

const site = useScheduledSite({ environment: ALLOWING_LOOPBACK });
const paypal = usePayPal(site);
let guest;

beforeEach(async () => {
  guest = site.visitor();
  paypal.isDown = false;
  await paypal.connect();
  await ordersOf(site).deleteAll();
  await site.takeMail();
});

/** The site's timers run for the last ten minutes of that time. */
async function pass(time: number) {
  travel(time - 10 * MINUTE);
  await site.wait(10);
}

const statusOf = async ({ id }) => (await ordersOf(site).findOneBy({ id })).status;
const buyOffline = (product, quantity = 1, buyer = guest) =>
  buy(buyer, product, { paymentMethod: 'offline', quantity });
const pressAsAdmin = async ({ id }, form: string) =>
  (await site.signIn('admin')).submit(`/admin/shop/orders/${id}`, {}, form);

async function atPayPal() {
  const order = await buy(guest, await addProduct(site), { paymentMethod: 'paypal' });
  const id = new URL((await guest.get(below(order, 'paypal'))).location).searchParams.get('token');
  await site.takeMail();
  return { order, id };
}

describe('an unpaid order', () => {
  it('lapses by itself when its time is up, once, and returns its stock', async () => {
    const product = await addProduct(site);
    const order = await buyOffline(product, 3);
    await site.takeMail();
    await pass(14 * DAY - MINUTE);
    expect([await statusOf(order), await subjectsOf(site)]).toEqual(['placed', []]);
    await pass(10 * MINUTE);
    await pass(10 * MINUTE);
    expect([await statusOf(order), await stockOf(site, product), await subjectsOf(site)]).toEqual([
      'cancelled',
      [10],
      [`${BUYER.email}: Your order ${order.id} is cancelled`],
    ]);
  });

  it('can still be booked as paid after it has lapsed, while its things are there', async () => {
    const product = await addProduct(site);
    const [first, second, withdrawn] = [
      await buyOffline(product, 2),
      await buyOffline(product, 2),
      await buyOffline(product),
    ];
    await guest.post(below(withdrawn, 'cancel'));
    await pass(15 * DAY);
    await buyOffline(product, 7, await site.signIn());
    await site.takeMail();

    await pressAsAdmin(first, '#pay');
    const page = await guest.get(first.path);
    expect([page.text('h1 + .badge'), page.has('.is-cancelled'), await stockOf(site, product)]).toEqual([
      'Paid',
      false,
      [1],
    ]);
    expect((await pressAsAdmin(second, '#pay')).text('.form-problems')).toContain('no longer enough');
    const admin = await site.signIn('admin');
    for (const { id } of [first, withdrawn])
      expect((await admin.post(`/admin/shop/orders/${id}`, { status: 'paid' })).status).toBe(409);
    expect([await statusOf(second), await stockOf(site, product), await subjectsOf(site)]).toEqual([
      'cancelled',
      [1],
      [`${BUYER.email}: Your order ${first.id} is paid`],
    ]);
  });

  it('is still at its link, and can be paid or cancelled, while the shop is off', async () => {
    const [{ order, id }, other] = [await atPayPal(), await buyOffline(await addProduct(site))];
    const modules = site.get(Features).all.map(({ name }) => name);
    await site.get(Settings).turnOnOnly(modules.filter((name) => name !== 'shop'));
    const page = await guest.get(other.path);
    expect([page.status, page.has('a[href="/shop"]'), (await guest.get('/shop')).status]).toEqual([
      200,
      false,
      404,
    ]);
    await guest.submit(below(other, 'cancel'));
    await guest.get(paypal.approve(id).returnPath);
    expect([await statusOf(order), await statusOf(other)]).toEqual(['paid', 'cancelled']);
  });
});

describe('guests’ unpaid orders', () => {
  it('hold more than half of a thing for a day only, whoever placed them, and the checkout says so', async () => {
    const product = await addProduct(site);
    const warns = async (quantity) => {
      const buyer = site.visitor();
      await putInCart(buyer, product, { quantity });
      return (await buyer.get('/checkout')).text().includes('24 hours');
    };
    expect([await warns(5), await warns(6)]).toEqual([false, true]);
    const orders = [];
    for (const quantity of [4, 4, 2]) orders.push(await buyOffline(product, quantity, site.visitor()));
    await pass(DAY + 10 * MINUTE);
    expect([await Promise.all(orders.map(statusOf)), await stockOf(site, product)]).toEqual([
      ['placed', 'cancelled', 'cancelled'],
      [6],
    ]);
  });

  it('get the full time for what is not counted, or when the shop grants it, as members’ always do', async () => {
    const orders = [
      await buyOffline(await addProduct(site, { stock: null }), 99),
      await buyOffline(await addProduct(site), 10, await site.signIn()),
      await buyOffline(await addProduct(site), 10),
    ];
    await site.takeMail();
    await pressAsAdmin(orders[2], '#extend');
    expect(await subjectsOf(site)).toEqual([
      `${BUYER.email}: You have more time to pay order ${orders[2].id}`,
    ]);
    await pass(13 * DAY);
    expect(await Promise.all(orders.map(statusOf))).toEqual(['placed', 'placed', 'placed']);
  });
});

describe('a payment that was approved at PayPal', () => {
  it('is captured before PayPal forgets it, though the buyer closed the tab and the shop waits longer', async () => {
    await paypal.connect({ paypalHours: 24, paypalWebhookId: '' });
    const { order, id } = await atPayPal();
    paypal.approve(id);
    await pass(10 * MINUTE);
    await pass(DAY);
    expect(await statusOf(order)).toBe('paid');
  });

  it('outlasts a 503 at the deadline', async () => {
    const { order, id } = await atPayPal();
    await pass(3 * HOUR - 5 * MINUTE);
    paypal.approve(id);
    paypal.isDown = true;
    await pass(10 * MINUTE);
    expect([await statusOf(order), await subjectsOf(site)]).toEqual(['placed', []]);
    paypal.isDown = false;
    await pass(10 * MINUTE);
    expect(await subjectsOf(site)).toContain(`${KEEPER}: Order ${order.id} was paid through PayPal`);
  });

  it('does not hold the stock for ever while PayPal stays away', async () => {
    const { order } = await atPayPal();
    paypal.isDown = true;
    await pass(2 * DAY);
    expect(await statusOf(order)).toBe('cancelled');
  });
});
