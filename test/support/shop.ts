import { Settings } from '../../src/framework';
import { Order, Products, ShopSettings, Variants } from '../../src/modules/shop';
import { productPath } from '../../src/modules/shop/shop.paths';
import type { Answer } from './answer';
import type { TestSite } from './site';
import type { Visitor } from './visitor';

export const ADDRESS = { name: 'Sample Buyer', line1: '1 Sample Street', town: 'Sampleton', country: 'NZ' };
export const BUYER = { ...ADDRESS, email: 'buyer@example.org' };
export const KEEPER = 'shop@example.org';

let products = 0;

/** Turns the shop on, with the usual settings but for these. */
export async function openShop(site: TestSite, settings = {}) {
  await site.get(Settings).turnOn('shop');
  await site.get(Settings).save(ShopSettings, { ...new ShopSettings(), recipient: KEEPER, ...settings });
}

/** It costs 10.00, and has ten in stock. */
export async function addProduct(site: TestSite, { stock = 10, ...details }: Record<string, unknown> = {}) {
  const product = await site.get(Products).add({
    title: `Thing ${++products}`,
    price: 1000,
    body: '',
    isShipped: true,
    isPublished: true,
    categories: [],
    variants: [{ name: '', stock }],
    ...details,
  });
  const variants = await site.get(Variants).of(product);
  return { ...product, path: productPath(product), variantIds: variants.map(({ id }) => id) };
}

export const stockOf = async (site: TestSite, product) =>
  (await site.get(Variants).of(product)).map(({ stock }) => stock);

export const ordersOf = (site: TestSite) => site.database.getRepository(Order);

export const putInCart = (buyer: Visitor, product, fields = {}) =>
  buyer.post(`/shop/${product.id}/cart`, fields);

/** Gives the new order's id and its buyer's link. */
export async function buy(
  buyer: Visitor,
  product,
  { quantity = 1, ...fields }: Record<string, unknown> = {},
) {
  await putInCart(buyer, product, { quantity });
  const answer = await buyer.submit('/checkout', { ...BUYER, ...fields });
  if (answer.status !== 303) throw new Error(`The checkout gave ${answer.status}: ${answer.text('.notice')}`);
  buyer.cookies.delete('guildhall.flash');
  return { id: Number(/\d+/.exec(answer.location)[0]), path: answer.location };
}

/** Another address of the order, with the key that its link has. */
export const below = (order, action: string) => order.path.replace(/(\?|$)/, `/${action}$1`);

export const subjectsOf = async (site: TestSite) =>
  (await site.takeMail()).map(({ to, subject }) => `${to}: ${subject}`).sort();

/** Sends a form that has a row for each variant, with `changes` by the variant's id. */
export function submitRows(visitor: Visitor, page: Answer, changes: Record<number, object>, others = {}) {
  const { fields } = page.form();
  const ids = [fields['variantId']].flat();
  for (const [id, row] of Object.entries(changes))
    for (const [name, value] of Object.entries(row))
      fields[name] = [fields[name]].flat().with(ids.indexOf(id), value);
  return visitor.submit(page, { ...fields, ...others });
}
