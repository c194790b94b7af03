import type { Request } from 'express';
import type { Viewer } from '../access/viewer';
import { Hook } from '../features/extensions';
import type { Panel } from './panel';

export interface Filling {
  order: number;
  /** @deprecated Put `@Shared()` on the method. */
  isShared?: boolean;
}

/** A place on a page that modules can fill without the page's module knowing them. */
export class Slot<Context = undefined> extends Hook<
  Filling,
  (viewer: Viewer, context: Context) => Promise<Panel | undefined>
> {}

/** Beside a signed-in member's picture, on every page. What fills it should cost no query most of the time. */
export const MASTHEAD = new Slot();

/** The same place, for guests too, and for what a cookie of ours says. A page that guests share goes without it. */
export const PERSONAL_MASTHEAD = new Slot<Request>();
