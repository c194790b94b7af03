import { idSlug, withQuery } from '../../framework';

type Item = { id: number };
/** A guest's `key` goes in the query, which is never logged. */
type OrderLink = Item & { key?: string };

export const shopPath = (): string => '/shop';
export const shopCategoryPath = ({ slug }: { slug: string }): string =>
  `/shop/categories/${encodeURIComponent(slug)}`;
export const productPath = (product: Item & { title: string }): string => `/shop/${idSlug(product)}`;

export const cartPath = (): string => '/cart';
export const addToCartPath = ({ id }: Item): string => `/shop/${id}/cart`;
export const cartLinePath = (variantId: number): string => `/cart/${variantId}`;
export const checkoutPath = (): string => '/checkout';

export const ownOrdersPath = (): string => '/account/orders';
export const orderPath = ({ id, key }: OrderLink): string => withQuery(`/shop/orders/${id}`, { key });
export const cancelOrderPath = ({ id, key }: OrderLink): string =>
  withQuery(`/shop/orders/${id}/cancel`, { key });
export const paypalPath = ({ id, key }: OrderLink): string => withQuery(`/shop/orders/${id}/paypal`, { key });
export const paypalReturnPath = ({ id, key }: OrderLink): string =>
  withQuery(`/shop/orders/${id}/paypal/return`, { key });
export const paypalWebhookPath = (): string => '/shop/paypal/webhook';

export const savedAddressesPath = (): string => '/account/addresses';
export const savedAddressPath = ({ id }: Item): string => `/account/addresses/${id}`;
export const deleteSavedAddressPath = ({ id }: Item): string => `/account/addresses/${id}/delete`;

export const manageShopPath = (): string => '/admin/shop';
export const manageOrderPath = ({ id }: Item): string => `/admin/shop/orders/${id}`;
export const extendOrderPath = ({ id }: Item): string => `/admin/shop/orders/${id}/extend`;
export const manageProductsPath = (): string => '/admin/shop/products';
export const newProductPath = (): string => '/admin/shop/products/new';
export const editProductPath = ({ id }: Item): string => `/admin/shop/products/${id}/edit`;
export const deleteProductPath = ({ id }: Item): string => `/admin/shop/products/${id}/delete`;
export const productStockPath = ({ id }: Item): string => `/admin/shop/products/${id}/stock`;
export const salesPath = (): string => '/admin/shop/sales';
export const salesOfMonthPath = (month: string): string => `/admin/shop/sales/${month}.csv`;
