import { Settings } from '../../../src/framework';
import { ShopSettings } from '../../../src/modules/shop';
import { ALLOWING_LOOPBACK } from '../../support/loopback';
import { usePayPal } from '../../support/paypal';
import { addProduct, buy, KEEPER, putInCart, subjectsOf } from '../../support/shop';
import { useSite } from '../../support/site';

const site = useSite({ environment: ALLOWING_LOOPBACK });
const paypal = usePayPal(site);
let admin;

beforeAll(async () => {
  admin = await site.signIn('admin');
});
beforeEach(() => paypal.connect({ paypalMode: 'off' }));

const save = (fields) => admin.submit('/admin/settings/shop', fields);
const confirm = (asked) => admin.submit(asked, { confirmed: asked.attribute('[name=confirmed]', 'value') });
const saved = async () => {
  await site.get(Settings).refresh();
  return site.get(Settings).of(ShopSettings);
};

describe('another currency', () => {
  it('needs no question while there are no products', async () => {
    expect((await save({ currency: 'EUR' })).status).toBe(303);
  });

  it('is asked about first, and then keeps the figures of prices and the amounts of orders', async () => {
    const variants = [{ name: 'S' }, { name: 'M', price: 1950 }, { name: 'Pin', price: 20 }];
    const [shirt, buyer] = [await addProduct(site, { price: 2500, variants }), site.visitor()];
    const order = await buy(buyer, await addProduct(site));
    for (const variantId of shirt.variantIds) await putInCart(buyer, shirt, { variantId });
    const prices = async () => (await buyer.get('/cart')).texts('.cart-line .meta');

    const asked = await save({ currency: 'JPY' });
    expect([asked.status, asked.text('.notice--warning')]).toEqual([
      409,
      expect.stringContaining('US$25.00 becomes JP¥25.'),
    ]);
    expect([(await saved()).currency, (await prices())[0]]).toEqual(['USD', 'US$25.00 each']);
    await confirm(asked);
    expect(await prices()).toEqual(['JP¥25 each', 'JP¥20 each', 'JP¥1 each']);
    expect((await buyer.get(order.path)).text('dd.totals__sum')).toBe('US$10.00');
    await confirm(await save({ currency: 'EUR' }));
    expect((await site.guest.get(shirt.path)).text('.product__price')).toBe('From €1.00');
  });

  it('is refused when a price would not fit', async () => {
    await addProduct(site, { price: 1_999_999_999 });
    expect((await save({ currency: 'KWD' })).errors).toHaveProperty('currency');
  });
});

it('asks before the last way to pay is turned off, and goes on saying so', async () => {
  const asked = await save({ takesOffline: undefined });
  expect([asked.text('.notice--warning'), (await saved()).takesOffline]).toEqual([
    expect.stringContaining('no way to pay'),
    true,
  ]);
  expect((await admin.get('/admin/shop')).text()).not.toContain('no way to pay');
  await confirm(asked);
  expect((await admin.get('/admin/shop')).text('.notice--warning')).toContain('no way to pay');
  expect((await save({ taxRate: '5' })).status).toBe(303);

  await paypal.connect();
  expect((await save({ takesOffline: undefined })).status).toBe(303);
  expect((await save({ paypalMode: 'off' })).status).toBe(409);
});

it('tries a PayPal secret when it is saved, and tells the shop of a wrong one', async () => {
  await site.takeMail();
  await save({ paypalMode: 'sandbox' });
  expect(await subjectsOf(site)).toEqual([]);
  await save({ paypalSecret: 'mistyped' });
  const mail = await site.takeMail();
  expect(mail).toMatchObject([{ to: KEEPER, text: expect.stringContaining('invalid_client') }]);
  expect(mail[0].text).not.toContain('mistyped');
});
