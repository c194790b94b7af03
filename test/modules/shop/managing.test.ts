import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { Settings } from '../../../src/framework';
import { english } from '../../../src/framework/i18n';
import { SiteSettings } from '../../../src/framework/settings';
import { ImportReport, TableOptionsForm } from '../../../src/modules/imports';
import { totalsOf } from '../../../src/modules/shop/cart/totals';
import { ProductImporter } from '../../../src/modules/shop/import/product-importer.service';
import { ShopDoctor } from '../../../src/modules/shop/shop.doctor';
import { apiFor } from '../../support/api';
import { addProduct, buy, openShop, ordersOf, putInCart, stockOf, submitRows } from '../../support/shop';
import { useSite } from '../../support/site';

const site = useSite();
let admin;

beforeAll(async () => {
  admin = await site.signIn('admin');
});
beforeEach(() => openShop(site));

const offerOf = async (title) => {
  const { items } = (await (await apiFor(site)).get('/products?perPage=100')).json;
  return items.find((item) => item.title === title);
};

describe('a product', () => {
  it('is in its categories, in search and in the API until it is unpublished or deleted', async () => {
    const fields = {
      title: 'Guild tabard',
      price: '19,90',
      categories: 'Clothing',
      variants: 'S, M',
      stock: '3',
      body: 'Of *quilted* linen.',
    };
    const { location: path } = await admin.submit('/admin/shop/products/new', fields);
    const page = await site.guest.get(path);
    expect([page.text('.product__price'), page.texts('.variant'), page.text('.prose em')]).toEqual([
      'US$19.90',
      ['S 3 left', 'M 3 left'],
      'quilted',
    ]);
    const { id, variants } = await offerOf('Guild tabard');
    expect(variants).toEqual(['S', 'M'].map((name) => ({ name, price: 1990, isSoldOut: false })));

    const isShownAt = () =>
      Promise.all(
        [
          path,
          '/shop',
          '/shop/categories/clothing',
          '/search?q=quilted',
          '/api/v1/products?category=clothing',
        ].map(async (each) => /Guild tabard/.test((await site.guest.get(each)).body)),
      );
    expect(await isShownAt()).toEqual(Array(5).fill(true));
    await admin.submit(`/admin/shop/products/${id}/edit`, { isPublished: undefined });
    expect([await isShownAt(), (await admin.get(path)).status]).toEqual([Array(5).fill(false), 200]);
    expect((await site.guest.get('/shop/categories/clothing')).status).toBe(404);
    await admin.submit(`/admin/shop/products/${id}/delete`);
    expect([(await admin.get(path)).status, (await admin.get('/search?q=quilted')).text()]).toEqual([
      404,
      expect.not.stringContaining('tabard'),
    ]);
  });

  it('needs a price, a whole stock and a name of its own, and notices a conflicting edit', async () => {
    const product = await addProduct(site, { title: 'Café mug' });
    const errorsOf = async (fields) =>
      (await admin.submit('/admin/shop/products/new', { title: 'Bowl', price: '5', ...fields })).errors;
    for (const price of ['-5', '1.999', 'cheap', ''])
      expect(await errorsOf({ price })).toHaveProperty('price');
    expect(await errorsOf({ stock: '-1' })).toHaveProperty('stock');
    expect(await errorsOf({ title: 'CAFE MUG' })).toEqual({ title: 'Another product has this name.' });
    const form = await admin.get(`/admin/shop/products/${product.id}/edit`);
    expect([
      (await admin.submit(form, { price: '11' })).status,
      (await admin.submit(form, { price: '12' })).status,
    ]).toEqual([303, 409]);
  });

  it('keeps what was sold while its forms were open, and its variants’ places in carts', async () => {
    const product = await addProduct(site, {
      variants: [
        { name: 'S', stock: 5 },
        { name: 'M', stock: 5 },
      ],
    });
    const [small, medium] = product.variantIds;
    const stockPath = `/admin/shop/products/${product.id}/stock`;
    const [edit, stock] = [
      await admin.get(`/admin/shop/products/${product.id}/edit`),
      await admin.get(stockPath),
    ];
    const [buyer, waiting] = [site.visitor(), site.visitor()];
    for (const variantId of [small, medium]) await putInCart(buyer, product, { variantId, quantity: 2 });
    await buy(buyer, await addProduct(site));
    await putInCart(waiting, product, { variantId: medium });

    await admin.submit(edit, { variants: 'XS, m, S' });
    await submitRows(admin, stock, { [small]: { stock: '15' } });
    await submitRows(admin, stock, { [medium]: { name: 'Medium', price: '12' } });
    expect(await stockOf(site, product)).toEqual([0, 3, 13]);
    expect((await waiting.get('/cart')).text('.cart-line')).toContain(
      `${product.title} (Medium) US$12.00 each`,
    );
    expect((await site.guest.get(product.path)).text('.product__price')).toBe('From US$10.00');
    expect((await submitRows(admin, await admin.get(stockPath), { [medium]: { name: 's' } })).errors).toEqual(
      {
        name: 'That name is taken.',
      },
    );
  });
});

it('refuses settings that could not be charged', async () => {
  const wrong = {
    shippingCharge: '4.999',
    taxRate: '120',
    offlineDays: '0',
    currency: 'ISK',
    paypalMode: 'live',
  };
  expect(Object.keys((await admin.submit('/admin/settings/shop', wrong)).errors).sort()).toEqual([
    'offlineDays',
    'paypalMode',
    'shippingCharge',
    'taxRate',
  ]);
});

it('rounds tax to the nearest minor unit, whatever is bought', () => {
  const line = fc.record({
    price: fc.nat(200_000),
    quantity: fc.integer({ min: 1, max: 99 }),
    isShipped: fc.boolean(),
  });
  const charges = fc.record({ shipping: fc.nat(5000), taxRate: fc.nat(99_999), isTaxIncluded: fc.boolean() });
  fc.assert(
    fc.property(fc.array(line, { maxLength: 40 }), charges, (lines, given) => {
      const { subtotal, shipping, tax, total } = totalsOf(lines, { ...given, currency: 'EUR' });
      const rate = BigInt(given.taxRate);
      const whole = 100_000n + (given.isTaxIncluded ? rate : 0n);
      expect(BigInt(tax)).toBe((2n * BigInt(subtotal + shipping) * rate + whole) / (2n * whole));
      expect(total - subtotal - shipping).toBe(given.isTaxIncluded ? 0 : tax);
    }),
    { seed: 8 },
  );
});

describe('the orders', () => {
  const orders = [];
  beforeAll(async () => {
    await openShop(site, { taxRate: '25' });
    const product = await addProduct(site, { title: 'Dice, "red"', stock: null });
    for (const [name, quantity] of [
      ['Zoë Sample', 2],
      ['=1+1', 3],
      ['another sample', 1],
    ])
      orders.push(await buy(site.visitor(), product, { name, quantity, email: 'listed@example.org' }));
    for (const { id } of orders.slice(0, 2)) await admin.submit(`/admin/shop/orders/${id}`, {}, '#pay');
  });

  it('are found, filtered and sorted', async () => {
    const listed = async (query) =>
      (await admin.get(`/admin/shop?${query}`))
        .texts('td > a')
        .map((text) => orders.findIndex(({ id }) => text.startsWith(`Order ${id} `)));
    const queries = ['', 'sort=oldest', 'sort=highest', 'sort=lowest', 'sort=buyer', 'status=paid'];
    expect(await Promise.all(queries.map((query) => listed(`q=listed&${query}`)))).toEqual([
      [2, 1, 0],
      [0, 1, 2],
      [1, 0, 2],
      [2, 0, 1],
      [1, 2, 0],
      [1, 0],
    ]);
    expect([await listed('q=ZOE'), await listed(`q=${orders[2].id}`)]).toEqual([[0], [2]]);
  });

  it('count in the site’s month in which they were paid, and a refund in its own', async () => {
    await site.get(Settings).save(SiteSettings, { timeZone: 'Pacific/Auckland' });
    await admin.submit(`/admin/shop/orders/${orders[1].id}`, {}, '#cancel');
    await ordersOf(site).update(orders[0].id, { paidAt: new Date('2024-06-30T12:00Z') });
    await ordersOf(site).update(orders[1].id, {
      paidAt: new Date('2024-06-30T11:59Z'),
      cancelledAt: new Date('2024-07-05T00:00Z'),
    });
    const page = await admin.get('/admin/shop/sales?year=2024');
    expect(page.texts('td:nth-child(2)')).toEqual(['-US$10.00', 'US$30.00']);
    expect((await admin.get(page.attribute('a[download]', 'href'))).body.trim().split('\r\n')).toEqual([
      'Date,Order,Kind,Name,E-mail,Country,Items,Currency,Goods,Shipping,Tax,Tax included,Total,Payment,Transaction',
      `2024-07-01 00:00,${orders[0].id},sale,Zoë Sample,listed@example.org,NZ,"2 × Dice, ""red""",USD,20,0,4,yes,20,offline,`,
      `2024-07-05 12:00,${orders[1].id},refund,'=1+1,listed@example.org,NZ,"3 × Dice, ""red""",USD,-30,0,-6,yes,-30,offline,`,
    ]);
    expect((await admin.get('/admin/shop/sales/2024-13.csv')).status).toBe(404);
  });

  it('are checked by the doctor', async () => {
    expect(await site.get(ShopDoctor).ordersAddUp()).toEqual([]);
    await ordersOf(site).increment({ id: orders[2].id }, 'total', 1);
    expect(await site.get(ShopDoctor).ordersAddUp()).toMatchObject([
      { problem: expect.stringContaining(`id ${orders[2].id}.`) },
    ]);
  });

  it('and the products cost a list no more queries when there are more', async () => {
    const countsOf = async () => {
      await buy(admin, await addProduct(site, { categories: ['Counted'] }));
      const counts = [];
      for (const path of [
        '/shop',
        '/admin/shop',
        '/admin/shop/products',
        '/admin/shop/sales',
        '/account/orders',
      ]) {
        await admin.get(path);
        counts.push((await site.queriesOf(() => admin.get(path))).length);
      }
      return counts;
    };
    const counts = await countsOf();
    expect(await countsOf()).toEqual(counts);
    expect(Math.max(...counts)).toBeLessThanOrEqual(8);
  });
});

describe('an import', () => {
  async function run(content: string | Buffer, isDryRun = false) {
    const [file, report] = [site.server.config.dataPath('products.csv'), new ImportReport()];
    writeFileSync(file, content);
    await site
      .get(ProductImporter)
      .run({ file, report, isDryRun, options: new TableOptionsForm(), pause: async () => {} });
    const { created, updated, unchanged, skipped } = report;
    const problems = report.problems.map(({ where, why }) => `${english.t(where)}: ${english.t(why)}`);
    const notes = report.notes.map((note) => english.t(note)).join();
    return { counts: [created, updated, unchanged, skipped], problems, notes };
  }

  it('reads a file as a spreadsheet saves it, previews it truly, and creates nothing a second time', async () => {
    const text =
      'Unser Laden\r\n\r\nArtikel;Größe;Preis;Bestand;Kategorie;Shipped\r\nHemd;S, M;19,90;1.200;Kleidung;\r\nKarte;;5;;;nein\r\nhemd;XXL;22,00;0;;\r\n';
    const file = Buffer.from(`\ufeff${text}`, 'utf16le');
    expect([await run(file, true), await offerOf('Hemd')]).toEqual([
      expect.objectContaining({ counts: [3, 0, 0, 0], problems: [] }),
      undefined,
    ]);
    expect([(await run(file)).counts, (await run(file)).counts]).toEqual([
      [3, 0, 0, 0],
      [0, 0, 3, 0],
    ]);
    const shirt = await offerOf('Hemd');
    expect([shirt.variants.map(({ price }) => price), await stockOf(site, shirt)]).toEqual([
      [1990, 1990, 2200],
      [1200, 1200, 0],
    ]);
    expect([shirt.categories[0].name, shirt.isShipped, (await offerOf('Karte')).isShipped]).toEqual([
      'Kleidung',
      true,
      false,
    ]);

    expect((await run('name,size,price,stock\nHemd,M,25,\nHemd,XXL,,4')).counts).toEqual([0, 2, 0, 0]);
    const updated = await offerOf('Hemd');
    expect([updated.variants.map(({ price }) => price), await stockOf(site, shirt)]).toEqual([
      [1990, 2500, 2200],
      [1200, 1200, 4],
    ]);
    expect(updated.categories).toEqual(shirt.categories);
  });

  it('never brings back what was sold since the same count was imported, and says so', async () => {
    const product = await addProduct(site, { title: 'Poster', stock: 10 });
    const after = async (row) => {
      const { counts, notes } = await run(`name,price,stock\nPoster,${row}`);
      return [counts, await stockOf(site, product), notes.includes('no sale is undone')];
    };
    expect(await after('10,10')).toEqual([[0, 0, 1, 0], [10], false]);
    await buy(site.visitor(), product, { quantity: 3 });

    expect(await after('10,10')).toEqual([[0, 0, 1, 0], [7], true]);
    expect(await after('12,')).toEqual([[0, 1, 0, 0], [7], false]);
    expect(await after('11,10')).toEqual([[0, 1, 0, 0], [7], true]);
    expect(await after('11,25')).toEqual([[0, 1, 0, 0], [25], false]);
  });

  it('skips and names each row that it would have to guess at', async () => {
    const rows = [
      'Good,1.50,2,',
      'Free lunch,,,',
      'Minus,-3,,',
      'Euros,€4,,',
      'Half,1,2.5,',
      'Maybe,1,,perhaps',
      'good,9,,',
      ',1,,',
      'Total,16.50,4,',
    ];
    const { counts, problems } = await run(['name,price,stock,published', ...rows].join('\n'));
    expect(counts).toEqual([1, 0, 0, 8]);
    expect(problems.sort()).toEqual(
      [
        /10: .*is a sum/,
        /3: .*needs a price/,
        /4: “-3” is not a price/,
        /5: .*in EUR/,
        /6: “2.5”/,
        /7: “perhaps”/,
        /8: An earlier row/,
        /9: .*names no product/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    await expect(run(`name,price\n${'x,1\n'.repeat(10_001)}`)).rejects.toThrow('at most 10,000 rows');
  });

  it('is offered to the admin, with a preview', async () => {
    const preview = await admin.follow(
      admin.upload('/admin/imports/products/new', { name: 'shop.csv', content: 'Name,Price\nUploaded,3' }),
    );
    await site.settle();
    await admin.submit(preview.path);
    await site.settle();
    expect((await offerOf('Uploaded')).variants).toMatchObject([{ price: 300 }]);
  });
});
