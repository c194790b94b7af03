import { applyDecorators, Injectable } from '@nestjs/common';
import type { Request } from 'express';
import type { Viewer } from '../access/viewer';
import { Extensions, Hook } from '../features/extensions';
import { Settings } from '../settings/settings';
import type { Panel } from './panel';
import { isShared, keyOfContext, Shared, SharedViews } from './shared-views';

interface Filling {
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

/** The method is given the viewer and the slot's context, and returns a `panel` or nothing. Lower orders come first. */
export const Fills = <Context>(slot: Slot<Context>, options: Filling): MethodDecorator =>
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  options.isShared ? applyDecorators(Shared(), slot.mark(options)) : slot.mark(options);

/** Gathers what modules put into a slot of one's own page. */
@Injectable()
export class Panels {
  constructor(
    private readonly extensions: Extensions,
    private readonly settings: Settings,
    private readonly shared: SharedViews,
  ) {}

  /** For the partial `panels`. */
  for(slot: Slot, viewer: Viewer): Promise<Panel[]>;
  for<Context>(slot: Slot<Context>, viewer: Viewer, context: Context): Promise<Panel[]>;
  async for<Context>(slot: Slot<Context>, viewer: Viewer, context?: Context): Promise<Panel[]> {
    const fillers = this.extensions
      .methodsOf(slot)
      .filter(({ owner }) => this.settings.isOnFor(owner))
      .sort((a, b) => a.options.order - b.options.order);
    const panels = await Promise.all(
      fillers.map(({ name, method, call }) => {
        const make = (reader: Viewer): Promise<Panel | undefined> => call(reader, context as Context);
        return isShared(method)
          ? this.shared.for(viewer, name + keyOfContext(context ?? {}), make)
          : make(viewer);
      }),
    );
    return panels.filter((each) => each !== undefined);
  }
}
