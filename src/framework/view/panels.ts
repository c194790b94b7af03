import { applyDecorators, Injectable } from '@nestjs/common';
import type { Viewer } from '../access/viewer';
import { Extensions } from '../features/extensions';
import { Settings } from '../settings/settings';
import type { Panel } from './panel';
import { isShared, keyOfContext, Shared, SharedViews } from './shared-views';
import type { Filling, Slot } from './slot';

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
