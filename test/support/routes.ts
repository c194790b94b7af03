import { Routes } from '../../src/framework/http';
import type { TestSite } from './site';

/** Every route of the application, with the role that it declares. */
export const routesOf = (site: TestSite) => site.get(Routes).all();

/** An address that reaches the route. */
export const sampleAddress = (path: string) =>
  path
    .replace(/\{[^}]*\}/g, '')
    .replace(/:id\b/g, '999999')
    .replace(/[:*]\w+/g, 'x');
