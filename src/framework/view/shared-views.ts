import { Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { NotFound } from '../access/denials';
import { GUEST, type Viewer } from '../access/viewer';
import { currentPeriod } from '../cache/page-cache';
import { digestOf } from '../cache/prepared-response';
import { QueryCache } from '../cache/query-cache';
import { Settings } from '../settings/settings';

const contextKeys = new WeakMap<object, string>();
// No row has this id.
const NOBODY = 2 ** 31 - 1;

/** The action's page depends on its address and the viewer's role alone. `@Viewer()` gives it a stand-in. */
export const SharedByRole = Reflector.createDecorator<undefined, true>({ transform: () => true });

/** For a panel that shows some of what it is given, which no table of its own has. An item's text is left out. */
export function keyOfContext(context: object): string {
  // A page gives one context to many panels.
  const key = contextKeys.get(context) ?? digestOf(JSON.stringify({ ...context, html: undefined }));
  contextKeys.set(context, key);
  return key;
}

interface Entry<Made> {
  made: Made;
  participants: Set<unknown>;
}

/**
 * Most readers of a page have no part in it, and see what anyone of their role sees. Such a view or panel is loaded
 * and rendered once, for a stand-in who has only that role, so nothing that was made for a member is ever shared.
 */
@Injectable()
export class SharedViews {
  private serial = 0;

  constructor(
    private readonly cache: QueryCache,
    private readonly settings: Settings,
  ) {}

  /**
   * `key` names what `make` shows. `partakersIn` gives the ids of the members to whom it looks different, such as its
   * authors. For them `make` runs each time, and so it does where the stand-in is given 404.
   */
  async for<Made extends object | undefined>(
    viewer: Viewer,
    key: string,
    make: (viewer: Viewer) => Promise<Made>,
    participantsIn?: (made: Made) => unknown[] | Promise<unknown[]>,
  ): Promise<Made> {
    const entry = await this.cache.remember(
      `shared ${currentPeriod()} ${viewer.role} ${key}`,
      async (): Promise<Entry<Made> | undefined> => {
        // Templates read the settings, and this makes the entry depend on them.
        await this.settings.refresh();
        const standIn = viewer.id ? { ...GUEST, id: NOBODY, role: viewer.role } : GUEST;
        try {
          const made = await make(standIn);
          if (made) Object.assign(made, { shared: { serial: ++this.serial, standIn } });
          return { made, participants: new Set(viewer.id ? await participantsIn?.(made) : []) };
        } catch (error) {
          if (error instanceof NotFound) return undefined;
          throw error;
        }
      },
    );
    return !entry || entry.participants.has(viewer.id) ? make(viewer) : entry.made;
  }
}
