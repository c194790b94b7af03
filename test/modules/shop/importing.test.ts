import { readFileSync } from 'node:fs';
import { english } from '../../../src/framework/i18n';
import { ImportReport, TableOptionsForm } from '../../../src/modules/imports';
import { ProductContent, Products } from '../../../src/modules/shop';
import { ProductImporter } from '../../../src/modules/shop/import/product-importer.service';
import { resaved } from '../../support/resaving';
import { openShop } from '../../support/shop';
import { useSite } from '../../support/site';

const site = useSite();
const sample = (name: string) => readFileSync(`${__dirname}/../../fixtures/shop/${name}.csv`, 'utf8');

beforeAll(() => openShop(site));

async function run(content: Buffer, isDryRun = false) {
  const [file, report] = [site.scratch.file(content), new ImportReport()];
  await site
    .get(ProductImporter)
    .run({ file, report, isDryRun, options: new TableOptionsForm(), pause: async () => {} });
  const { created, updated, unchanged, skipped, total } = report;
  expect(created + updated + unchanged + skipped).toBe(total);
  return {
    created,
    updated,
    problems: report.problems.map(({ why }) => english.t(why)),
    notes: report.notes.map((note) => english.t(note)).join(),
  };
}

const stored = () => site.get(ProductContent).whole(site.get(ProductContent).all()).getMany();

/** Each variant as its name, price and stock. */
async function catalogue() {
  const products = {};
  for (const product of await stored()) {
    const { title, variants, ...details } = await site.get(Products).detailsOf(product);
    const offers = variants.map(({ name, price, stock }) => [name, price ?? details.price, stock]);
    products[title] = {
      ...details,
      categories: details.categories.sort(),
      html: product.html.trim(),
      offers,
    };
  }
  return products;
}

/** The products must be these and no others, however the file was saved, and a second run must change nothing. */
async function expectProducts(text: string, expected: object, { separator = ',', problems = [] } = {}) {
  let report;
  for (const [way, content] of await resaved(text, separator)) {
    for (const product of await stored()) await site.get(Products).delete(product);
    const preview = await run(content, true);
    report = await run(content);
    const products = await catalogue();
    expect([way, Object.keys(products).sort(), report]).toEqual([way, Object.keys(expected).sort(), preview]);
    expect([way, products, report.problems]).toMatchObject([
      way,
      expected,
      problems.map((part) => expect.stringContaining(part)),
    ]);
    expect(await run(content)).toMatchObject({ created: 0, updated: 0 });
  }
  return report;
}

describe('a WooCommerce export', () => {
  it('gives its variations, stock, sale prices and visibility', async () => {
    await expectProducts(sample('woocommerce-products'), {
      'Club tee': {
        isPublished: true,
        isShipped: true,
        categories: ['Clothing', 'Shirts'],
        body: 'Soft cotton.\nWash cold.',
        offers: [
          ['S', 2000, 4],
          ['M', 2200, 6],
        ],
      },
      'Club mug': { isPublished: true, offers: [['', 900, 0]] },
      'Secret pin': { isPublished: false, offers: [['', 300, null]] },
      'Hidden cap': { isPublished: false },
      'LAN ticket': { isPublished: true, isShipped: false, offers: [['', 1000, 30]] },
    });
  });

  it('sells no more than it did, at today’s prices', async () => {
    const file = String.raw`ID,Type,SKU,Name,Published,Short description,Description,Date sale price starts,Date sale price ends,In stock?,Stock,Sale price,Regular price,Categories,Parent,Attribute 1 value(s),Attribute 2 value(s)
11,variation,,"Hoodie - Red, L",1,,,,,1,parent,,40.00,,id:10,Red,L
10,variable,,Hoodie,1,Warm.,<p>Thick.</p>,,,1,7,,,"Hats &amp; hoods, Uncategorized",,"Red, Blue","L"
12,variation,,"Hoodie - Blue, L",1,,,,,1,,,40.00,,id:10,Blue,L
13,variation,,Hoodie - Green,0,,,,,1,9,,40.00,,id:10,Green,
20,variable,cable,Cable,'-1,,,,,1,,,,,,"1\,5 m",
21,"variation, virtual",,"Cable - 1,5 m",'-1,,,,,1,2,,5.00,,cable,"1\,5 m",
30,simple,,Old sale,1,,,2020-01-15 0:00:00,2020-01-31 23:59:59,1,'-2,1.00,8.50,,,,
31,simple,,Coming sale,1,,,2099-01-15 0:00:00,,1,,1.00,8.50,,,,
40,grouped,,Bundle,1,,,,,1,,,,,,,
41,external,,Elsewhere,1,,,,,1,,,9.00,,,,
42,variation,,Orphan - S,1,,,,,1,,,9.00,,gone,S,
43,variable,,Childless,1,,,,,1,,,,,,,
44,simple,,hoodie,0,,,,,1,,,9.00,,,,`;
    const expected = {
      Hoodie: {
        isPublished: true,
        categories: ['Hats & hoods'],
        body: 'Warm.\n\n<p>Thick.</p>',
        offers: [
          ['Red / L', 4000, 4],
          ['Blue / L', 4000, 3],
          ['Green', 4000, 0],
        ],
      },
      Cable: { isPublished: false, isShipped: false, offers: [['1,5 m', 500, 2]] },
      'Old sale': { offers: [['', 850, 0]] },
      'Coming sale': { offers: [['', 850, null]] },
    };
    const problems = [
      'Another product',
      'Grouped and external',
      'Grouped and external',
      'no variant',
      '“gone”',
    ];
    expect((await expectProducts(file, expected, { problems })).notes).toContain('shared out');
  });

  it('is read under German headings', async () => {
    const file = `ID,Typ,Artikelnummer,Name,Veröffentlicht,Sichtbarkeit im Katalog,Vorrätig?,Bestand,Angebotspreis,Regulärer Preis,Übergeordnetes Produkt,Attribut 1 Wert(e)
1,variable,m,Mütze,1,hidden,1,,,,,Grün
2,variation,,Mütze - Grün,1,visible,0,,"7,50",9,m,Grün`;
    await expectProducts(file, { Mütze: { isPublished: false, offers: [['Grün', 750, 0]] } });
  });
});

describe('a Shopify export', () => {
  it('gives its variants, counted stock and drafts', async () => {
    await expectProducts(sample('shopify-products'), {
      'Dice bag': {
        isPublished: true,
        categories: ['Bags'],
        html: '<p>Holds <b>forty</b> dice.</p>',
        offers: [
          ['Red', 850, 3],
          ['Blue', 900, 5],
        ],
      },
      Poster: { isPublished: true, offers: [['', 1200, null]] },
      Sleeves: { isPublished: false, offers: [['', 400, 9]] },
    });
  });

  it('is read under its newer headings, with several options, rows of pictures and pasted markup', async () => {
    const file = `Title,URL handle,Description,Product category,Type,Published on online store,Status,Option1 value,Option2 value,Price,Compare-at price,Inventory tracker,Inventory quantity,Requires shipping,Product image URL
Mat,mat,"<meta charset=""utf-8""><style>p {}</style>

    <p data-x=""1"">Flat &amp; wide<img src=""/a.png""></p>",Toys > Game mats,,true,active,"Red, dark",Large,20.00,25.00,shopify,-3,true,/a.png
,mat,,,,,,Blue,Large,21.00,,shopify,2,true,
,mat,,,,,,,,,,,,,/b.png
Pass,pass,,,,false,active,Default Title,,5.00,,,0,false,
Old,old,,,,true,archived,Default Title,,5.00,,shopify,1,true,
Mat,mat-copy,,,,true,draft,Green,Large,1.00,,shopify,5,true,`;
    const expected = {
      Mat: {
        isPublished: true,
        categories: ['Game mats'],
        html: '<p>Flat &amp; wide</p>',
        offers: [
          ['Red, dark / Large', 2000, 0],
          ['Blue / Large', 2100, 2],
        ],
      },
      Pass: { isPublished: false, isShipped: false, offers: [['', 500, null]] },
      Old: { isPublished: false },
    };
    await expectProducts(file, expected, { problems: ['no variant', 'Another product'] });
  });

  it('of several locations, which has no counts, sells nothing without limit', async () => {
    const file =
      'Handle,Title,Option1 Value,Variant Inventory Tracker,Variant Price\nbox,Box,Default Title,shopify,3.00';
    expect((await expectProducts(file, { Box: { offers: [['', 300, 0]] } })).notes).toContain('no count');
  });
});

describe('a plain list', () => {
  it('keeps a decimal comma in a variant’s name', async () => {
    const offers = [
      ['1,5 m', 490, 10],
      ['3 m', 690, 5],
    ];
    await expectProducts(sample('variant-with-comma'), { Kabel: { offers } }, { separator: ';' });
  });

  it('does not publish a product because the row that hides it is skipped', async () => {
    const file = 'Name,Variant,Price,Published\nCape,S,dear,no\nCape,M,5,';
    await expectProducts(file, { Cape: { isPublished: false } }, { problems: ['not a price'] });
  });

  it('still parts a list of sizes, and honours any column about visibility or stock', async () => {
    const file = `Name,Sizes,Price,Status,In stock,Visible
Shoe,"38,5, 39,40,41",50.00,active,2,true
Sock,"36,38",5.00,draft,yes,true
Lace,,1.00,,no,false`;
    await expectProducts(file, {
      Shoe: { isPublished: true, offers: ['38,5', '39', '40', '41'].map((name) => [name, 5000, 2]) },
      Sock: {
        isPublished: false,
        offers: [
          ['36', 500, null],
          ['38', 500, null],
        ],
      },
      Lace: { isPublished: false, offers: [['', 100, 0]] },
    });
  });
});
