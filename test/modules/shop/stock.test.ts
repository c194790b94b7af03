import { Variants } from '../../../src/modules/shop';
import { addProduct, buy, BUYER, openShop, putInCart, stockOf, submitRows } from '../../support/shop';
import { useSite } from '../../support/site';

const site = useSite();
let admin;

beforeAll(async () => {
  admin = await site.signIn('admin');
  await openShop(site);
});

const addShirt = () =>
  addProduct(site, {
    variants: [
      { name: 'S', stock: 5 },
      { name: 'M', stock: 6, price: 1200 },
      { name: 'L', stock: 7 },
    ],
  });
const variantsOf = async (product) =>
  (await site.get(Variants).of(product)).map(({ name, stock, price }) => [name, stock, price]);
const stockPage = ({ id }) => admin.get(`/admin/shop/products/${id}/stock`);
const edit = ({ id }, fields) => admin.submit(`/admin/shop/products/${id}/edit`, fields);
const cancel = ({ id }) => admin.post(`/admin/shop/orders/${id}`, { status: 'cancelled' });

async function order(product, variantId, quantity) {
  const buyer = site.visitor();
  await putInCart(buyer, product, { variantId, quantity });
  return { id: Number(/\d+/.exec((await buyer.submit('/checkout', BUYER)).location)[0]) };
}

describe('the Stock page', () => {
  it('saves every changed row at once, also names that change places', async () => {
    const shirt = await addShirt();
    const [small, medium, large] = shirt.variantIds;
    const changes = {
      [small]: { stock: 9, name: 'L' },
      [medium]: { stock: 9 },
      [large]: { stock: '', name: 'S' },
    };
    await submitRows(admin, await stockPage(shirt), changes);
    expect(await variantsOf(shirt)).toEqual([
      ['L', 9, null],
      ['M', 9, 1200],
      ['S', null, null],
    ]);
  });

  it.each([{ stock: 'many' }, { price: 'dear' }, { name: 's' }])(
    'saves no row, and keeps all as typed, when one has %j',
    async (wrong) => {
      const shirt = await addShirt();
      const [small, medium] = shirt.variantIds;
      const page = await submitRows(admin, await stockPage(shirt), {
        [small]: { stock: 20 },
        [medium]: wrong,
      });
      expect([page.status, Object.keys(page.errors)]).toEqual([422, Object.keys(wrong)]);
      expect(page.attribute(`#variant-${medium} [aria-invalid]`, 'value')).toBe(Object.values(wrong)[0]);
      expect([page.form().fields.stock[0], await stockOf(site, shirt)]).toEqual(['20', [5, 6, 7]]);
    },
  );

  it('leaves alone what was changed elsewhere while it was open', async () => {
    const shirt = await addShirt();
    const [small, medium, large] = shirt.variantIds;
    const older = await stockPage(shirt);
    await submitRows(admin, await stockPage(shirt), { [medium]: { name: 'Medium', price: '15', stock: 1 } });
    await submitRows(admin, older, { [small]: { stock: 8 } });
    expect((await variantsOf(shirt)).slice(0, 2)).toEqual([
      ['S', 8, null],
      ['Medium', 1, 1500],
    ]);

    const before = await stockPage(shirt);
    await site.get(Variants).arrange(shirt, [{ name: 'S' }, { name: 'Medium' }]);
    const refused = await submitRows(admin, before, { [large]: { stock: 30 } });
    expect([refused.status, refused.text('.form-problems')]).toEqual([
      409,
      expect.stringContaining('removed'),
    ]);
  });

  it('still takes one variant by itself', async () => {
    const shirt = await addShirt();
    const row = { variantId: shirt.variantIds[1], name: 'M', price: '', stock: 2, shownStock: 6 };
    await admin.post(`/admin/shop/products/${shirt.id}/stock`, row);
    expect((await variantsOf(shirt))[1]).toEqual(['M', 2, null]);
  });
});

describe('a product’s list of variants', () => {
  it('keeps the stock, price and orders of one that is renamed', async () => {
    const shirt = await addShirt();
    const placed = await order(shirt, shirt.variantIds[1], 2);
    const page = await admin.follow(edit(shirt, { variants: 'XS, S, Medium, L' }));
    await cancel(placed);
    expect(await variantsOf(shirt)).toEqual([
      ['XS', 0, null],
      ['S', 5, null],
      ['Medium', 6, 1200],
      ['L', 7, null],
    ]);
    expect(page.flash).toContain('Check the stock');
  });

  it('gives the first one the stock and orders of a product that had none', async () => {
    const mug = await addProduct(site, { variants: [{ name: '', stock: 10, price: 900 }] });
    const placed = await buy(site.visitor(), mug, { quantity: 3 });
    await edit(mug, { variants: 'Red, Blue' });
    await cancel(placed);
    expect(await variantsOf(mug)).toEqual([
      ['Red', 10, 900],
      ['Blue', 0, null],
    ]);
  });

  it('asks before one is removed', async () => {
    const shirt = await addShirt();
    const asked = await edit(shirt, { variants: 'S, L', title: 'Typed' });
    expect([asked.status, asked.text('.form-problems'), await stockOf(site, shirt)]).toEqual([
      409,
      expect.stringContaining('removes M'),
      [5, 6, 7],
    ]);
    const removing = asked.attribute('[name=removing]', 'value');
    expect((await admin.submit(asked, { removing, variants: 'S' })).status).toBe(409);
    expect((await admin.follow(admin.submit(asked, { removing }))).text('h1')).toBe('Typed');
    expect(await stockOf(site, shirt)).toEqual([5, 7]);
  });

  it('keeps names with commas through a Save that changes nothing', async () => {
    const names = ['1,5 m', 'Red, dark', '38,40', '12" wide', '"Gold"', '7', '8'];
    const cable = await addProduct(site, { variants: names.map((name) => ({ name, stock: 2 })) });
    expect((await edit(cable, {})).status).toBe(303);
    await submitRows(admin, await stockPage(cable), { [cable.variantIds[0]]: { name: '2,5 m' } });
    expect(await variantsOf(cable)).toEqual(names.with(0, '2,5 m').map((name) => [name, 2, null]));
  });

  it('is not put back, nor is the price, by a form that was left open', async () => {
    const shirt = await addShirt();
    const older = await admin.get(`/admin/shop/products/${shirt.id}/edit`);
    await edit(shirt, { variants: 'S, M, L, XL', price: '30' });
    const conflict = await admin.submit(older, { body: 'Mine' });
    const page = await admin.follow(admin.submit(conflict));
    expect([conflict.status, page.text('.prose'), page.texts('.variant').length]).toEqual([409, 'Mine', 4]);
    expect(page.text('main')).toContain('US$30.00');
  });

  it('is not renamed under an open checkout', async () => {
    const [buyer, shirt] = [site.visitor(), await addShirt()];
    await putInCart(buyer, shirt, { variantId: shirt.variantIds[2] });
    const checkout = await buyer.get('/checkout');
    await submitRows(admin, await stockPage(shirt), { [shirt.variantIds[2]]: { name: 'XL' } });
    expect((await buyer.submit(checkout, BUYER)).status).toBe(409);
  });
});

describe('the cart’s buttons', () => {
  let buyer, shirt;
  const quantities = async () => [(await buyer.get('/cart')).form().fields.quantity].flat();
  const press = (page, label, changes) => {
    const { name, value } = page.$(`main button:contains("${label}")`).last().attr() ?? {};
    return submitRows(buyer, page, changes, name && { [name]: value });
  };

  beforeEach(async () => {
    [buyer, shirt] = [site.visitor(), await addShirt()];
    for (const variantId of shirt.variantIds) await putInCart(buyer, shirt, { variantId });
  });

  it.each([
    ['Go to checkout', '/checkout', ['2', '3', '1']],
    ['Keep shopping', '/shop', ['2', '3', '1']],
    ['Update', '/cart', ['2', '3', '1']],
    ['Remove', '/cart', ['2', '3']],
  ])('keep every changed quantity: %s', async (label, location, expected) => {
    const [small, medium] = shirt.variantIds;
    const changes = { [small]: { quantity: 2 }, [medium]: { quantity: 3 } };
    const answer = await press(await buyer.get('/cart'), label, changes);
    expect([answer.location, await quantities()]).toEqual([location, expected]);
  });

  it('stay on the cart when there is not enough', async () => {
    const [small, medium] = shirt.variantIds;
    const changes = { [small]: { quantity: 2 }, [medium]: { quantity: 7 } };
    const page = await press(await buyer.get('/cart'), 'Go to checkout', changes);
    expect([page.errors, page.form().fields.quantity, await quantities()]).toEqual([
      { quantity: 'Only 6 are left, counting your cart.' },
      ['2', '7', '1'],
      ['1', '1', '1'],
    ]);
  });

  it('do not undo what a second tab has changed', async () => {
    const [small, medium] = shirt.variantIds;
    const older = await buyer.get('/cart');
    await buyer.post(`/cart/${medium}`, { quantity: 4 });
    await press(older, 'Go to checkout', { [small]: { quantity: 2 } });
    expect(await quantities()).toEqual(['2', '4', '1']);
  });
});
