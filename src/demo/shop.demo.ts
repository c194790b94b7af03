import { ago, Database, DAY, HOUR, Settings } from '../framework';
import type { Site } from '../framework/site';
import { foldedKey } from '../framework/text';
import { Covers, Galleries, type Image, Images } from '../modules/media';
import {
  cartOf,
  chargesOf,
  Order,
  OrderLine,
  ProductContent,
  type ProductDetails,
  Products,
  quoteFor,
  SavedAddress,
  ShopSettings,
  Variants,
} from '../modules/shop';
import type { Cast } from './members.demo';
import { type Good, paintGood } from './shop.pictures';

type Sample = Pick<ProductDetails, 'title' | 'price' | 'categories' | 'body'> & Partial<ProductDetails>;

const sizes = (...stocks: number[]): ProductDetails['variants'] =>
  ['S', 'M', 'L', 'XL'].map((name, index) => ({ name, stock: stocks[index] }));

const PRODUCTS: Record<Good, Sample> = {
  pin: {
    title: 'Enamel crest pin',
    price: 600,
    categories: ['Keepsakes'],
    body: 'Our crest in red and gold, three centimetres high. The first run is gone, and a second is being voted on.',
    variants: [{ name: '', stock: 0 }],
  },
  bag: {
    title: 'Bag of holding (dice only)',
    price: 950,
    categories: ['Dice'],
    body: 'Green velvet with a gold cord. It takes sixty dice, and is no larger on the inside.',
  },
  'light shirt': {
    title: 'Summer campaign shirt',
    price: 2000,
    categories: ['Clothing'],
    body: 'Undyed cotton with a violet print, for the one week of the year that we play outside.',
    variants: sizes(6, 9, 8, 4),
  },
  cubes: {
    title: 'A fistful of six-siders',
    price: 700,
    categories: ['Dice'],
    body: 'Twelve dice in three colours, which is enough for one good fireball and a half.',
    variants: [{ name: '', stock: 40 }],
  },
  mug: {
    title: 'Long rest mug',
    price: 1200,
    categories: ['Keepsakes'],
    body: 'Enamel, 350 ml, and nearly impossible to knock over a character sheet.',
    variants: [{ name: '', stock: 5 }],
  },
  ticket: {
    title: 'Winter tournament ticket',
    price: 1500,
    categories: ['Tickets'],
    body: 'Two days of brackets and soup. Nothing is posted: your name will be on the list at the door.',
    isShipped: false,
    variants: [
      { name: 'One day', stock: 30 },
      { name: 'Weekend', price: 2500, stock: 24 },
    ],
  },
  dice: {
    title: 'Critical dice set',
    price: 1400,
    categories: ['Dice'],
    body: 'Seven dice with gold edges, and a star where the twenty would be. Luck is sold separately.',
    variants: ['Violet', 'Ruby', 'Jade'].map((name) => ({ name, stock: 15 })),
  },
  shirt: {
    title: 'Hall shirt, midnight',
    price: 2200,
    categories: ['Clothing'],
    body: 'The shirt that we wear to tournaments, with the die in gold.\n\n- Heavy organic cotton\n- A straight cut, true to size\n- Wash at 30 °C, inside out\n\nLike all in this shop it is a sample, and will never be sent.',
    variants: [...sizes(0, 12, 4, 9), { name: 'XXL', price: 2400, stock: 7 }],
  },
};

/** `items` names each product's variant by its position. The buyer is a guest where there is none. */
const ORDERS: { days: number; status: Order['status']; buyer?: keyof Cast; items: [Good, number][] }[] = [
  {
    days: 48,
    status: 'dispatched',
    buyer: 'demo_member',
    items: [
      ['dice', 0],
      ['bag', 0],
    ],
  },
  { days: 41, status: 'dispatched', items: [['shirt', 1]] },
  { days: 20, status: 'cancelled', buyer: 'demo_member', items: [['light shirt', 2]] },
  {
    days: 9,
    status: 'dispatched',
    buyer: 'demo_druid',
    items: [
      ['mug', 0],
      ['cubes', 0],
    ],
  },
  { days: 4, status: 'paid', buyer: 'demo_member', items: [['ticket', 1]] },
  {
    days: 3,
    status: 'paid',
    buyer: 'demo_rogue',
    items: [
      ['dice', 1],
      ['shirt', 3],
    ],
  },
  { days: 2, status: 'placed', items: [['cubes', 0]] },
  {
    days: 1,
    status: 'placed',
    buyer: 'demo_member',
    items: [
      ['shirt', 2],
      ['mug', 0],
    ],
  },
];

const ADDRESS = {
  line1: '1 Sample Street',
  line2: '',
  town: 'Sampleton',
  region: '',
  postcode: 'SA1 1PL',
  country: 'GB',
};

export async function addShop(site: Site, cast: Cast): Promise<void> {
  await site.get(Settings).turnOn('shop');
  await site.get(Settings).save(ShopSettings, {
    shippingCharge: '4.50',
    taxRate: '20',
    instructions:
      'This is a sample shop, so please send no money.\nThe Sample Hall, Sample Bank\nAccount 0000 0000 0000',
  });
  const variantIds = await addProducts(site, cast);
  const database = site.get(Database);
  const { id: memberId, displayName: name } = cast.demo_member;
  await database.atomically(async () => {
    await database.getRepository(SavedAddress).insert({ memberId, address: { name, ...ADDRESS } });
    for (const order of ORDERS) await addOrder(site, cast, order, variantIds);
  });
}

async function addProducts(site: Site, { demo_admin: admin }: Cast): Promise<Map<Good, number[]>> {
  const upload = async (good: Good, alt: string, zoom?: number): Promise<Image> =>
    site
      .get(Images)
      .add(admin, { name: `${good}.jpg`, content: await paintGood(good, zoom) }, { alt, caption: '' });
  const samples = Object.entries(PRODUCTS) as [Good, Sample][];
  const covers = await Promise.all(samples.map(([good, { title }]) => upload(good, title)));
  const variantIds = new Map<Good, number[]>();
  for (const [index, [good, sample]] of samples.entries()) {
    const details = { isShipped: true, isPublished: true, variants: [{ name: '' }], ...sample };
    const product = await site.get(Products).add(details, admin);
    const item = site.get(ProductContent).contentOf(product);
    await site.get(Covers).choose(admin, item, covers[index]);
    if (good === 'shirt')
      await site.get(Galleries).add(admin, item, await upload(good, 'The print, close up', 2.6));
    variantIds.set(
      good,
      (await site.get(Variants).of(product)).map(({ id }) => id),
    );
  }
  return variantIds;
}

/** Straight into the tables, so that the demo mails nobody. */
async function addOrder(
  site: Site,
  cast: Cast,
  { days, status, buyer: username, items }: (typeof ORDERS)[number],
  variantIds: Map<Good, number[]>,
): Promise<void> {
  const [database, variants, settings] = [
    site.get(Database),
    site.get(Variants),
    site.get(Settings).of(ShopSettings),
  ];
  const ids = items.flatMap(([good, position]) => variantIds.get(good)?.[position] ?? []);
  const cart = cartOf(ids.map((variantId) => ({ variantId, quantity: 1, seenPrice: 0 })));
  const { cartKey, totals, lines, isShipped } = quoteFor(
    cart,
    await variants.forSale(ids),
    chargesOf(settings),
  );
  const buyer = username && cast[username];
  const { displayName: name, email } = buyer ?? {
    displayName: 'Sample Guest',
    email: 'sample.guest@example.org',
  };
  const after = (time: number): Date => ago(days * DAY - time);
  const { id: orderId } = await database.getRepository(Order).save(
    Object.assign(new Order(), {
      ...totals,
      cartKey,
      status,
      name,
      email,
      buyerId: buyer?.id ?? null,
      paymentMethod: 'offline',
      buyerKey: foldedKey(`${name} ${email}`),
      address: isShipped ? { name, ...ADDRESS } : null,
      placedAt: after(0),
      payBy: after(settings.offlineDays * DAY),
      paidAt: ['paid', 'dispatched'].includes(status) ? after(30 * HOUR) : null,
      ...(status === 'dispatched' && { dispatchedAt: after(3 * DAY), remark: 'Tracking number SAMPLE-0000' }),
      ...(status === 'cancelled' && { cancelledAt: after(settings.offlineDays * DAY), hasLapsed: true }),
    }),
  );
  await database
    .getRepository(OrderLine)
    .insert(
      lines.map(({ variantId, title, price, quantity }) => ({ orderId, variantId, title, price, quantity })),
    );
  if (status !== 'cancelled') await variants.reserve(lines);
}
