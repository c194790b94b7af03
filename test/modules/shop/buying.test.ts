import { ago, MINUTE, Settings } from '../../../src/framework';
import { Members } from '../../../src/modules/auth';
import { Products, ShopSettings } from '../../../src/modules/shop';
import { OverdueOrders } from '../../../src/modules/shop/orders/overdue-orders.service';
import { apiFor } from '../../support/api';
import {
  ADDRESS,
  addProduct,
  below,
  buy,
  BUYER,
  KEEPER,
  openShop,
  ordersOf,
  putInCart,
  stockOf,
  subjectsOf,
} from '../../support/shop';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
let admin;

const change = async (product, details) =>
  site.get(Products).revise(product, { ...(await site.get(Products).detailsOf(product)), ...details }, 0);
const linesIn = async (buyer) => {
  const { $ } = await buyer.get('/cart');
  return $('.cart-line')
    .toArray()
    .map((line) => `${$(line).find('[type=number]').val()} ${$(line).find('h2').text()}`);
};
const step = (order, status, remark = '') => admin.post(`/admin/shop/orders/${order.id}`, { status, remark });

it('is off on a new site', async () => {
  admin = await site.signIn('admin');
  expect([(await site.guest.get('/shop')).status, (await site.guest.get('/cart')).status]).toEqual([
    404, 404,
  ]);
  const isLinked = async () => [
    (await admin.get('/')).has('a[href="/shop"]'),
    (await admin.get('/admin/imports')).has('a[href="/admin/imports/products/new"]'),
  ];
  expect(await isLinked()).toEqual([false, false]);
  expect((await admin.get('/admin/imports/products/new')).status).toBe(404);
  await openShop(site);
  expect(await isLinked()).toEqual([true, true]);
});

describe('an open shop', () => {
  beforeEach(async () => {
    admin ??= await site.signIn('admin');
    await openShop(site);
    await site.takeMail();
  });

  describe('a cart', () => {
    it('takes a guest out of the page cache only while something is in it', async () => {
      const [guest, product] = [site.visitor(), await addProduct(site)];
      const isCached = async (path) =>
        (await guest.get(path)) && (await guest.get(path)).headers['x-cache'] === 'hit';
      expect([await isCached(product.path), await isCached('/shop'), await isCached('/cart')]).toEqual([
        true,
        true,
        true,
      ]);
      await guest.submit(product.path, { quantity: 2 });
      expect(await isCached('/shop')).toBe(false);
      expect((await guest.get('/blog')).text('.masthead a[href="/cart"]')).toContain('Cart, 2 items');
      expect((await site.guest.get('/blog')).has('.masthead a[href="/cart"]')).toBe(false);

      await guest.submit('/cart', { quantity: 5 });
      expect(await linesIn(guest)).toEqual([`5 ${product.title}`]);
      await guest.follow(guest.submit('/cart', { remove: product.variantIds[0] }));
      expect([[...guest.cookies.keys()], await isCached('/shop')]).toEqual([[], true]);
    });

    it('survives signing in, joins the member’s own, and stays with the member', async () => {
      const [first, second] = [await addProduct(site), await addProduct(site)];
      const [member, guest] = [await site.signIn(), site.visitor()];
      await putInCart(member, first);
      await putInCart(guest, second, { quantity: 3 });
      await guest.follow(guest.post('/login', { username: member.member.username, password: PASSWORD }));
      const both = [`1 ${first.title}`, `3 ${second.title}`];
      expect([await linesIn(guest), await linesIn(member)]).toEqual([both, both]);
      await guest.post('/logout');
      expect(await linesIn(guest)).toEqual([]);
    });

    it('refuses a negative, broken or too large quantity, and another product’s variant', async () => {
      const [guest, product, other] = [
        site.visitor(),
        await addProduct(site, { stock: 3 }),
        await addProduct(site, { stock: null }),
      ];
      await putInCart(guest, product, { quantity: 2 });
      for (const quantity of ['-1', '1.5', '1e2', 'two', '4', '99999999999']) {
        const answers = [
          await putInCart(guest, product, { quantity }),
          await guest.post(`/cart/${product.variantIds[0]}`, { quantity }),
        ];
        expect([quantity, ...answers.map(({ status }) => status)]).toEqual([quantity, 422, 422]);
      }
      const problemWith = async (item, fields) =>
        (await putInCart(guest, item, fields)).text('.form-problems a');
      expect(await problemWith(product, { quantity: 0 })).toBe('Take at least one.');
      expect(await problemWith(product, { quantity: 2 })).toBe('Only 3 are left, counting your cart.');
      expect(await problemWith(other, { quantity: 100 })).toContain('at most 99');
      expect(await problemWith(product, { variantId: other.variantIds[0] })).toBe(
        'Choose one of the options.',
      );
      expect(await linesIn(guest)).toEqual([`2 ${product.title}`]);
    });

    it('is full before its cookie outgrows a browser, and a cookie that was tampered with is dropped', async () => {
      const variants = Array.from({ length: 41 }, (_, index) => ({ name: `No. ${index}` }));
      const [guest, product] = [site.visitor(), await addProduct(site, { variants, price: 1_999_999_999 })];
      const statuses = [];
      for (const variantId of product.variantIds)
        statuses.push((await putInCart(guest, product, { variantId, quantity: 99 })).status);
      expect(statuses).toEqual([...Array(40).fill(303), 422]);
      const cookie = guest.cookies.get('guildhall.cart');
      expect(cookie.length).toBeLessThan(3700);
      expect((await guest.submit('/checkout', BUYER)).text('.form-problems')).toContain(
        'more than one order can hold',
      );
      guest.cookies.set('guildhall.cart', cookie.slice(0, 60) + cookie.slice(64));
      expect([await linesIn(guest), guest.cookies.has('guildhall.cart')]).toEqual([[], false]);
    });

    it('says so when something is no longer for sale, or has sold out', async () => {
      const [guest, gone, scarce] = [
        site.visitor(),
        await addProduct(site),
        await addProduct(site, { stock: 1 }),
      ];
      for (const product of [gone, scarce]) await putInCart(guest, product);
      await change(gone, { isPublished: false });
      await buy(site.visitor(), scarce);
      const cart = await guest.visit('/checkout');
      expect([cart.path, cart.texts('.cart-line h2'), cart.text('.badge--bad')]).toEqual([
        '/cart',
        [scarce.title],
        'Sold out',
      ]);
      expect(cart.text()).toContain('no longer for sale');
      expect([(await putInCart(guest, gone)).status, (await putInCart(admin, gone)).status]).toEqual([
        404, 422,
      ]);
    });
  });

  describe('the checkout', () => {
    it('computes the total itself, whatever amounts are sent, and the order keeps that moment’s names and prices', async () => {
      await openShop(site, {
        shippingCharge: '4,90',
        taxRate: '8.875',
        pricesIncludeTax: false,
        instructions: 'Pay <b>us</b>',
      });
      const [guest, product] = [
        site.visitor(),
        await addProduct(site, { title: 'Loaded <dice>', price: 1999 }),
      ];
      await putInCart(guest, product, { price: 1, seenPrice: 1 });
      const order = await buy(guest, product, {
        quantity: 2,
        price: 1,
        total: 1,
        subtotal: 1,
        shipping: 0,
        status: 'paid',
      });
      expect(await ordersOf(site).findOneBy({ id: order.id })).toMatchObject({
        subtotal: 5997,
        shipping: 490,
        tax: 576,
        total: 7063,
        status: 'placed',
      });
      expect([await stockOf(site, product), await linesIn(guest)]).toEqual([[7], []]);

      const mail = (await site.takeMail()).find(({ to }) => to === BUYER.email);
      await site.get(Products).delete(product);
      await site.get(Settings).save(ShopSettings, { currency: 'JPY', taxRate: '' });
      const page = await site.guest.get(mail.link);
      expect(page.text('.order-lines')).toBe('Loaded <dice> 3 × US$19.99 US$59.97');
      expect(page.texts('.totals dd')).toEqual(['US$59.97', 'US$4.90', 'US$5.76', 'US$70.63']);
      expect([page.text('.as-typed'), page.text('aside')]).toEqual([
        'Pay <b>us</b>',
        expect.stringContaining('New Zealand'),
      ]);
      expect(mail.text).toMatch(/Pay <b>us<\/b>[^]*3 × Loaded <dice>[^]*Total: US\$70.63/);
    });

    it('shows a changed price before anything is ordered, and keeps what was typed', async () => {
      const [guest, product] = [site.visitor(), await addProduct(site)];
      await putInCart(guest, product);
      const checkout = await guest.get('/checkout');
      expect((await guest.submit(checkout, { ...BUYER, fingerprint: 'made up' })).status).toBe(409);
      await change(product, { price: 1250 });
      expect((await guest.get('/cart')).text('.cart-line .meta')).toBe('US$12.50 each Was US$10.00');

      const again = await guest.submit(checkout, { ...BUYER, note: 'Ring twice' });
      expect([again.status, again.text('.order-lines .badge'), await stockOf(site, product)]).toEqual([
        409,
        'Was US$10.00',
        [10],
      ]);
      const order = await guest.follow(guest.submit(again));
      expect([order.text('dd.totals__sum'), order.text('aside .as-typed')]).toEqual([
        'US$12.50',
        'Ring twice',
      ]);
    });

    it('gives the last item to one of twenty racing buyers', async () => {
      const [product, plenty] = [await addProduct(site, { stock: 1 }), await addProduct(site, { stock: 50 })];
      const buyers = Array.from({ length: 20 }, () => site.visitor());
      const pages = [];
      for (const [index, buyer] of buyers.entries()) {
        for (const item of index % 2 ? [product, plenty] : [plenty, product]) await putInCart(buyer, item);
        pages.push(await buyer.get('/checkout'));
      }
      const before = await ordersOf(site).count();
      const answers = await Promise.all(buyers.map((buyer, index) => buyer.submit(pages[index], BUYER)));
      expect(answers.map(({ status }) => status).sort()).toEqual([303, ...Array(19).fill(409)]);
      expect([
        (await ordersOf(site).count()) - before,
        await stockOf(site, product),
        await stockOf(site, plenty),
      ]).toEqual([1, [0], [49]]);
      expect(await subjectsOf(site)).toHaveLength(2);
    });

    it.each([
      ['guest', 1],
      ['guest', 9],
      ['member', 1],
      ['member', 9],
    ])('makes one order of a %s’s repeated clicks, with %i in stock', async (role, stock) => {
      const [buyer, product] = [
        role === 'guest' ? site.visitor() : await site.signIn(),
        await addProduct(site, { stock }),
      ];
      await putInCart(buyer, product);
      const [page, cookies] = [await buyer.get('/checkout'), new Map(buyer.cookies)];
      // Or the guard in the process's memory would settle it, and not the database.
      expect(page.form().fields).not.toHaveProperty('_once');
      const answers = await Promise.all([1, 2, 3, 4].map(() => buyer.submit(page, BUYER)));
      answers.push(await buyer.submit(page, BUYER));
      expect(new Set(answers.map(({ location }) => location))).toEqual(
        new Set([expect.stringContaining('/shop/orders/')]),
      );
      for (const [name, value] of cookies) buyer.cookies.set(name, value);
      expect((await buyer.get('/checkout')).location).toBe(role === 'guest' ? answers[0].location : '/cart');
      expect([await stockOf(site, product), (await subjectsOf(site)).length]).toEqual([[stock - 1], 2]);
    });

    it('asks only for what every country’s address has, and offers a member their own saved ones', async () => {
      const [member, other, product] = [await site.signIn(), await site.signIn(), await addProduct(site)];
      await putInCart(member, product);
      const refused = await member.submit('/checkout', { country: 'EU', email: 'nobody' });
      expect(Object.keys(refused.errors).sort()).toEqual(['country', 'email', 'line1', 'name', 'town']);
      await buy(member, product, { name: '見本 🎲', line1: '千代田1-1', town: '東京', country: 'JP' });

      await putInCart(member, product);
      const checkout = await member.get('/checkout');
      expect((await member.follow(member.submit(checkout))).text('aside')).toContain(
        '見本 🎲千代田1-1東京Japan',
      );
      const { addressId } = checkout.form().fields;
      await putInCart(other, product);
      expect((await other.submit('/checkout', { addressId })).status).toBe(422);
      expect((await other.post(`/account/addresses/${addressId}/delete`)).status).toBe(404);

      const older = await member.get(`/account/addresses/${addressId}`);
      await member.submit(`/account/addresses/${addressId}`, { town: '京都' });
      await member.submit(older, { postcode: '100' });
      for (let times = 0; times < 2; times++) await member.post('/account/addresses', ADDRESS);
      expect((await member.get('/account/addresses')).texts('.tiles p')).toEqual([
        expect.stringContaining('Sampleton'),
        expect.stringContaining('京都'),
      ]);
      await member.post(`/account/addresses/${addressId}/delete`);
      expect((await member.get('/account/addresses')).texts('.tiles p')).toHaveLength(1);
    });

    it('needs no address or shipping for a ticket, and no payment for a free one', async () => {
      await openShop(site, { shippingCharge: '5', takesOffline: false });
      const [guest, ticket] = [site.visitor(), await addProduct(site, { isShipped: false, price: 0 })];
      await putInCart(guest, ticket);
      const order = await guest.follow(guest.submit('/checkout', { name: BUYER.name, email: BUYER.email }));
      expect([order.text('h1 + .badge'), order.text('dd.totals__sum')]).toEqual(['Paid', 'US$0.00']);
      await putInCart(guest, await addProduct(site));
      expect((await guest.submit('/checkout', { ...BUYER, paymentMethod: 'offline' })).status).toBe(422);
    });
  });

  describe('an order', () => {
    it('is seen only by its member, or through its own link', async () => {
      const [member, other, guest, product] = [
        await site.signIn(),
        await site.signIn(),
        site.visitor(),
        await addProduct(site),
      ];
      const [own, guests, another] = [
        await buy(member, product),
        await buy(guest, product),
        await buy(site.visitor(), product),
      ];
      expect([own.path, guests.path]).toEqual([
        `/shop/orders/${own.id}`,
        expect.stringMatching(/^\/shop\/orders\/\d+\?key=[\w-]{43}$/),
      ]);
      const withKeyOf = (order, { path }) => ({ path: path.replace(/\d+/, order.id) });
      for (const order of [
        own,
        withKeyOf(own, guests),
        withKeyOf(another, guests),
        { path: `/shop/orders/${guests.id}` },
      ]) {
        for (const stranger of [other, guest]) {
          const answers = [
            await stranger.get(order.path),
            await stranger.get(below(order, 'paypal')),
            await stranger.post(below(order, 'cancel')),
          ];
          expect(
            answers.filter(({ status, location }) => status !== 404 && !location?.startsWith('/login')),
          ).toEqual([]);
        }
      }
      await guest.get(guests.path);
      expect((await guest.get(guests.path)).headers['cache-control']).toContain('private');
      expect(JSON.stringify(site.log)).not.toContain(guests.path.split('=')[1]);
      const listOf = async (visitor) => (await visitor.get('/account/orders')).texts('td > a');
      expect([await listOf(member), await listOf(other)]).toEqual([[`Order ${own.id}`], []]);

      const [api, othersApi] = [await apiFor(site, member), await apiFor(site, other)];
      expect((await api.get('/orders')).json.items).toMatchObject([
        { id: own.id, total: 1000, address: ADDRESS },
      ]);
      expect([
        (await othersApi.get(`/orders/${own.id}`)).status,
        (await api.patch(`/orders/${own.id}`, { status: 'paid' })).status,
      ]).toEqual([404, 403]);
    });

    it('goes from placed to paid to dispatched, each once and with its mail', async () => {
      const product = await addProduct(site);
      const order = await buy(site.visitor(), product);
      const told = (state) => `${BUYER.email}: Your order ${order.id} is ${state}`;
      expect(await subjectsOf(site)).toEqual([
        told('placed'),
        `${KEEPER}: New order ${order.id} from Sample Buyer`,
      ]);
      expect([(await step(order, 'dispatched')).status, (await step(order, '')).status]).toEqual([409, 422]);

      const twice = await Promise.all([step(order, 'paid'), step(order, 'paid')]);
      expect([twice.map(({ status }) => status).sort(), await subjectsOf(site)]).toEqual([
        [303, 409],
        [told('paid')],
      ]);
      expect((await site.guest.follow(site.guest.post(below(order, 'cancel')))).flash).toContain('no longer');

      const api = await apiFor(site, admin);
      expect(
        (await api.patch(`/orders/${order.id}`, { status: 'dispatched', remark: 'Parcel 42' })).json.status,
      ).toBe('dispatched');
      expect(await site.takeMail()).toMatchObject([
        { subject: `Your order ${order.id} is dispatched`, text: expect.stringContaining('Parcel 42') },
      ]);
      expect([(await step(order, 'cancelled')).text('.form-problems'), await stockOf(site, product)]).toEqual(
        [expect.stringContaining('cannot be done'), [9]],
      );
    });

    it('returns its stock once when it is cancelled, or stays unpaid too long', async () => {
      const [guest, product] = [site.visitor(), await addProduct(site)];
      const [withdrawn, refunded, late, paidLate, recent] = [
        await buy(guest, product, { quantity: 2 }),
        await buy(guest, product),
        await buy(guest, product, { quantity: 3 }),
        await buy(guest, product),
        await buy(guest, product),
      ];
      for (const order of [refunded, paidLate]) await step(order, 'paid');
      await ordersOf(site).update([late.id, paidLate.id], { payBy: ago(MINUTE) });
      await site.takeMail();

      const sweep = () => site.get(OverdueOrders).sweep();
      await Promise.all([
        guest.submit(below(withdrawn, 'cancel')),
        step(withdrawn, 'cancelled'),
        step(refunded, 'cancelled'),
        sweep(),
        sweep(),
      ]);
      expect(await stockOf(site, product)).toEqual([8]);
      expect(await subjectsOf(site)).toEqual(
        [withdrawn, refunded, late].map(({ id }) => `${BUYER.email}: Your order ${id} is cancelled`).sort(),
      );
      expect([(await guest.get(late.path)).text(), (await guest.get(recent.path)).text()]).toEqual([
        expect.stringContaining('not paid in time'),
        expect.stringContaining('Please pay'),
      ]);
    });

    it('reminds the shop of the money when it was paid while the form to cancel it was open', async () => {
      const order = await buy(site.visitor(), await addProduct(site));
      const page = await admin.get(`/admin/shop/orders/${order.id}`);
      await step(order, 'paid');
      expect((await admin.follow(admin.submit(page, {}, '#cancel'))).flash).toContain('pay the money back');
    });

    it('keeps its amounts when its member leaves, and their address only while it is still needed', async () => {
      const [member, product] = [await site.signIn(), await addProduct(site)];
      const [done, open] = [await buy(member, product), await buy(member, product)];
      await putInCart(member, product);
      for (const status of ['paid', 'dispatched']) await step(done, status);
      await site.get(Members).delete(member.member, { eraseWriting: false });
      expect(await ordersOf(site).findOneBy({ id: done.id })).toMatchObject({
        total: 1000,
        name: '',
        email: '',
        address: null,
        buyerId: null,
      });
      expect((await admin.get(`/admin/shop/orders/${done.id}`)).text()).toContain('deleted their account');
      await site.takeMail();
      await step(open, 'paid');
      expect((await site.guest.get((await site.takeMail())[0].link)).text('aside')).toContain('Sampleton');
    });
  });
});
