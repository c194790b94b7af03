import { ago, MINUTE, Settings } from '../../../src/framework';
import { ShopSettings } from '../../../src/modules/shop';
import { OverdueOrders } from '../../../src/modules/shop/orders/overdue-orders.service';
import { PayPalApi } from '../../../src/modules/shop/paypal/paypal-api.service';
import { ALLOWING_LOOPBACK } from '../../support/loopback';
import { usePayPal } from '../../support/paypal';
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
import { useSite } from '../../support/site';

const site = useSite({ environment: ALLOWING_LOOPBACK });
const paypal = usePayPal(site);
let guest, admin;

beforeAll(async () => {
  admin = await site.signIn('admin');
});
beforeEach(async () => {
  guest = site.visitor();
  paypal.isDown = false;
  await paypal.connect();
});

const leave = async (order) =>
  new URL((await guest.get(below(order, 'paypal'))).location).searchParams.get('token');
const stateOf = async ({ id }) => {
  const { status, paypalState } = await ordersOf(site).findOneBy({ id });
  return `${status}, ${paypalState}`;
};
const sweepAsOverdue = async ({ id }) => {
  await ordersOf(site).update(id, { payBy: ago(MINUTE) });
  await site.get(OverdueOrders).sweep();
};

/** An order whose buyer has gone to PayPal, and with an `outcome` has approved the payment there. */
async function atPayPal(outcome?: object, details = {}) {
  const product = await addProduct(site, details);
  const order = await buy(guest, product, { paymentMethod: 'paypal' });
  const id = await leave(order);
  await site.takeMail();
  return { order, product, theirs: outcome ? paypal.approve(id, outcome) : paypal.orders.get(id) };
}

it('is not offered, and not called, until it is configured', async () => {
  const calls = paypal.requests().length;
  await putInCart(guest, await addProduct(site));
  for (const settings of [{ paypalMode: 'off' }, { paypalClientId: '' }]) {
    await paypal.connect(settings);
    expect((await guest.get('/checkout')).has('[value=paypal]')).toBe(false);
    expect((await guest.submit('/checkout', { ...BUYER, paymentMethod: 'paypal' })).status).toBe(422);
    expect((await paypal.notify('CHECKOUT.ORDER.APPROVED', { id: 'ANY' })).status).toBe(404);
  }
  expect(paypal.requests()).toHaveLength(calls);
  expect((await admin.get('/admin/settings/shop')).body).not.toContain('sample-secret');
});

it('pays an order once, however often and however closely returns and webhooks come', async () => {
  const { order, theirs } = await atPayPal();
  expect(theirs.amount).toEqual({ currency_code: 'USD', value: '10.00' });
  expect((await guest.visit(theirs.returnPath)).flash).toContain('did not go through');
  expect([await stateOf(order), await leave(order)]).toEqual(['placed, started', theirs.id]);

  paypal.approve(theirs.id);
  await Promise.all(
    [1, 2, 3].flatMap(() => [guest.get(theirs.returnPath), paypal.notify('CHECKOUT.ORDER.APPROVED', theirs)]),
  );
  expect((await paypal.notify('PAYMENT.CAPTURE.COMPLETED', theirs)).status).toBe(200);
  expect((await guest.visit(theirs.returnPath)).flash).toBe('Thank you. Your payment has arrived.');
  expect([await stateOf(order), theirs.captures.length]).toEqual(['paid, captured', 1]);
  expect(await subjectsOf(site)).toEqual([
    `${BUYER.email}: Your order ${order.id} is paid`,
    `${KEEPER}: Order ${order.id} was paid through PayPal`,
  ]);
  expect((await guest.get(below(order, 'paypal'))).location).toBe(order.path);
});

it('sends a buyer nowhere but to PayPal', () => {
  const linkOf = (href) =>
    site.get(PayPalApi).approvalLinkOf({ id: '1', status: 'CREATED', links: [{ rel: 'approve', href }] });
  const genuine = 'https://www.sandbox.paypal.com/checkoutnow?token=1';
  const others = [
    'https://paypal.com.example.org/',
    'https://notpaypal.com/',
    'http://www.paypal.com/',
    '/login',
  ];
  expect([genuine, ...others].filter(linkOf)).toEqual([genuine]);
});

it('does not let one order’s payment pay another', async () => {
  const [cheap, dear] = [await atPayPal({}, { price: 1 }), await atPayPal()];
  await guest.get(dear.theirs.returnPath.replace(dear.theirs.id, cheap.theirs.id));
  expect([await stateOf(dear.order), cheap.theirs.captures]).toEqual(['placed, started', []]);
  // Or a later test's sweep would capture it.
  paypal.orders.delete(cheap.theirs.id);
});

it('sends two clicks at once to one payment, and starts anew when PayPal has let it expire', async () => {
  const order = await buy(guest, await addProduct(site), { paymentMethod: 'paypal' });
  const [first, second] = await Promise.all([leave(order), leave(order)]);
  expect(second).toBe(first);
  paypal.orders.delete(first);
  paypal.token = 'renewed';
  await guest.get(paypal.approve(await leave(order)).returnPath);
  expect(await stateOf(order)).toBe('paid, captured');
});

it('acts on a webhook only when PayPal vouches for it, and asks for it again while it cannot', async () => {
  const { order, theirs } = await atPayPal({});
  const statusOf = async (options?) =>
    (await paypal.notify('CHECKOUT.ORDER.APPROVED', theirs, options)).status;
  expect(await statusOf({ isForged: true })).toBe(403);
  for (const body of ['null', '{"resource":', '']) {
    const answer = await guest.request('post', '/shop/paypal/webhook', {}, (request) =>
      request.type('json').send(body),
    );
    expect(answer.status).toBe(400);
  }
  paypal.isDown = true;
  expect(await statusOf()).toBe(503);
  paypal.isDown = false;
  await site.settle();
  expect(await stateOf(order)).toBe('placed, started');
  expect(await statusOf()).toBe(200);
  await site.settle();
  expect(await stateOf(order)).toBe('paid, captured');
});

it.each([
  { currency_code: 'USD', value: '9.99' },
  { currency_code: 'MXN', value: '10.00' },
])('leaves an order unpaid, and tells the shop, when $value $currency_code was captured', async (amount) => {
  const { order, theirs } = await atPayPal({ amount });
  const page = await guest.visit(theirs.returnPath);
  expect([page.text(), page.has('a[href*=paypal]')]).toEqual([
    expect.stringContaining('does not match'),
    false,
  ]);
  await sweepAsOverdue(order);
  expect([await stateOf(order), await subjectsOf(site)]).toEqual([
    'placed, unmatched',
    [`${KEEPER}: A payment for order ${order.id} needs a look`],
  ]);
});

it.each([{ issue: 'INSTRUMENT_DECLINED' }, { status: 'DECLINED' }])(
  'lets the buyer try again after %j',
  async (outcome) => {
    const { order, theirs } = await atPayPal(outcome);
    expect((await guest.visit(theirs.returnPath)).flash).toContain('did not go through');
    await guest.get(theirs.returnPath);
    expect(await subjectsOf(site)).toEqual([
      `${BUYER.email}: The payment for order ${order.id} did not go through`,
      `${KEEPER}: PayPal refused the payment for order ${order.id}`,
    ]);
    await guest.get(paypal.approve(await leave(order)).returnPath);
    expect(await stateOf(order)).toBe('paid, captured');
  },
);

it('takes ORDER_ALREADY_CAPTURED for what PayPal then shows', async () => {
  const { order, theirs } = await atPayPal({
    meanwhile: () =>
      Object.assign(theirs, {
        status: 'COMPLETED',
        captures: [{ id: 'C2', status: 'COMPLETED', amount: theirs.amount }],
      }),
  });
  await guest.get(theirs.returnPath);
  expect(await ordersOf(site).findOneBy({ id: order.id })).toMatchObject({ status: 'paid', captureId: 'C2' });
});

it.each([
  ['COMPLETED', 'paid, captured', 9],
  ['DECLINED', 'cancelled, none', 10],
])('holds an order while its capture is pending, until it is %s', async (status, state, stock) => {
  const { order, product, theirs } = await atPayPal({ status: 'PENDING', reason: 'ECHECK' });
  expect((await guest.visit(theirs.returnPath)).text()).toContain('still at work');
  await guest.post(below(order, 'cancel'));
  const adminPath = `/admin/shop/orders/${order.id}`;
  expect((await admin.get(adminPath)).has('#pay')).toBe(false);
  expect((await admin.post(adminPath, { status: 'paid' })).status).toBe(409);
  await sweepAsOverdue(order);
  expect([await stateOf(order), await site.takeMail()]).toMatchObject([
    'placed, pending',
    [
      {
        to: KEEPER,
        subject: `The payment for order ${order.id} is pending at PayPal`,
        text: expect.stringContaining('ECHECK'),
      },
    ],
  ]);
  theirs.captures[0].status = status;
  await paypal.notify(`PAYMENT.CAPTURE.${status}`, theirs);
  await site.settle();
  await sweepAsOverdue(order);
  expect([await stateOf(order), await stockOf(site, product)]).toEqual([state, [stock]]);
});

it('finds a payment whose answer was lost, or whose buyer never came back, before the order lapses', async () => {
  const [lost, silent] = [await atPayPal({ fault: true }), await atPayPal({})];
  await guest.get(lost.theirs.returnPath);
  expect(await stateOf(lost.order)).toBe('placed, capturing');
  await sweepAsOverdue(silent.order);
  expect([await stateOf(lost.order), await stateOf(silent.order)]).toEqual([
    'paid, captured',
    'paid, captured',
  ]);
  expect(lost.theirs.captures).toHaveLength(1);
});

it('sweeps with the settings that another process has saved', async () => {
  const { order } = await atPayPal({});
  await paypal.connect({ paypalMode: 'off' });
  // Inside a transaction, this process does not adopt what it saves.
  await site.database.atomically(() => site.get(Settings).save(ShopSettings, { paypalMode: 'sandbox' }));
  expect(site.get(PayPalApi).isOn).toBe(false);
  await sweepAsOverdue(order);
  expect(await stateOf(order)).toBe('paid, captured');
});

it('takes no money for a cancelled order, and tells the shop of money that was already on its way', async () => {
  const cancel = ({ order }) => admin.post(`/admin/shop/orders/${order.id}`, { status: 'cancelled' });
  const before = await atPayPal({});
  const during = await atPayPal({ meanwhile: () => cancel(during) });
  await cancel(before);
  for (const { theirs } of [before, during]) await guest.get(theirs.returnPath);
  expect([await stateOf(before.order), before.theirs.captures]).toEqual(['cancelled, none', []]);
  expect(await stateOf(during.order)).toBe('cancelled, unmatched');
  expect(await subjectsOf(site)).toContain(`${KEEPER}: A payment for order ${during.order.id} needs a look`);
  expect((await admin.get(`/admin/shop/orders/${during.order.id}`)).text('.notice--alert')).toContain(
    during.theirs.captures[0].id,
  );
});

it('still waits for a pending capture that PayPal says it does not know', async () => {
  const { order, theirs } = await atPayPal({ status: 'PENDING' });
  await guest.get(theirs.returnPath);
  paypal.orders.delete(theirs.id);
  await sweepAsOverdue(order);
  expect(await stateOf(order)).toBe('placed, pending');
});

it('keeps the order when PayPal is down or refuses the credentials, and tells the shop once', async () => {
  const order = await buy(guest, await addProduct(site), { paymentMethod: 'paypal' });
  await paypal.connect({ paypalSecret: 'wrong' });
  expect((await guest.visit(below(order, 'paypal'))).flash).toContain('cannot be reached');
  expect(JSON.stringify(site.log)).toContain('401 invalid_client');
  await guest.get(below(order, 'paypal'));
  expect((await subjectsOf(site)).filter((subject) => subject.includes('refuses'))).toEqual([
    `${KEEPER}: PayPal refuses the shop’s requests`,
  ]);
  paypal.isDown = true;
  expect((await guest.visit(below(order, 'paypal'))).has('a[href*=paypal]')).toBe(true);
});

it.each([
  ['JPY', 1500, '1500'],
  ['TWD', 150_000, '1500'],
])('sends %s without decimals', async (currency, price, value) => {
  await paypal.connect({ currency });
  const { order, theirs } = await atPayPal({}, { price });
  await guest.get(theirs.returnPath);
  expect([theirs.amount.value, await stateOf(order)]).toEqual([value, 'paid, captured']);
});

it('is not offered for a total that it would have to round', async () => {
  await paypal.connect({ currency: 'TWD' });
  await putInCart(guest, await addProduct(site, { price: 150_050 }));
  expect((await guest.get('/checkout')).has('[value=paypal]')).toBe(false);
});
