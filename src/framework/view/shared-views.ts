import { Injectable } from '@nestjs/common';
import { NotFound } from '../access/denials';
import { GUEST, isGuest, type Viewer } from '../access/viewer';
import { currentPeriod } from '../cache/page-cache';
import { digestOf } from '../cache/prepared-response';
import { QueryCache } from '../cache/query-cache';
import { ItemView } from '../content/item-view';
import { Database } from '../database/database';
import { Settings } from '../settings/settings';
import { noteShown, rightsOf, type ShownItems, standInFor } from './stand-in';

const SHARED = Symbol('shared');
const contextKeys = new WeakMap<object, string>();

/**
 * Loads and renders an action's page, or a panel, once for all who have the same rights. Its viewer is then a
 * stand-in, so it must look alike to all of them. An item's author gets a copy of their own.
 */
export const Shared = (): MethodDecorator => (_target, _name, descriptor) =>
  Reflect.defineMetadata(SHARED, true, descriptor.value as object);

export const isShared = (method: object): boolean => Reflect.hasMetadata(SHARED, method);

/** For a panel that shows some of what it is given, which no table of its own has. An item's text is left out. */
export function keyOfContext(context: object): string {
  // A page gives one context to many panels.
  const key = contextKeys.get(context) ?? digestOf(JSON.stringify({ ...context, html: undefined }));
  contextKeys.set(context, key);
  return key;
}

interface Entry<Made> {
  made: Made;
  shown: ShownItems;
  participants: Set<unknown>;
}

/** What is behind `@Shared`. It makes a view or panel for a stand-in, so nothing that was made for a member is shared. */
@Injectable()
export class SharedViews {
  private serial = 0;

  constructor(
    private readonly cache: QueryCache,
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  /**
   * `key` names what `make` shows. `participantsIn` gives the ids of further members to whom it looks different.
   * For them `make` runs each time, and so it does for a viewer who may not see an item that the stand-in was shown.
   */
  async for<Made extends object | undefined>(
    viewer: Viewer,
    key: string,
    make: (viewer: Viewer) => Promise<Made>,
    participantsIn?: (made: Made) => unknown[] | Promise<unknown[]>,
  ): Promise<Made> {
    const entry = await this.remember(
      `shared ${rightsOf(viewer)} ${key}`,
      async (): Promise<Entry<Made> | undefined> => {
        const shown: ShownItems = new Map();
        const standIn = isGuest(viewer) ? GUEST : standInFor(viewer, shown);
        try {
          const made = await make(standIn);
          if (made) Object.assign(made, { shared: { serial: ++this.serial, standIn } });
          if (made instanceof ItemView) noteShown(standIn, made.type, [made.content.id]);
          const author = made instanceof ItemView ? made.content.author?.id : undefined;
          const others = isGuest(viewer) ? [] : ((await participantsIn?.(made)) ?? []);
          return { made, shown, participants: new Set([author, ...others]) };
        } catch (error) {
          if (error instanceof NotFound) return undefined;
          throw error;
        }
      },
    );
    const isSame = entry && !entry.participants.has(viewer.id) && (await this.seesAll(viewer, entry.shown));
    return isSame ? entry.made : make(viewer);
  }

  /** Asks each type's own `visibleTo`, all in one statement. */
  private async seesAll(viewer: Viewer, shown: ShownItems): Promise<boolean> {
    if (shown.size === 0) return true;
    const items = [...shown].map(([type, ids]) => ({ type, ids: [...ids] }));
    const key = `sees ${viewer.id} ${rightsOf(viewer)} ${items.map(({ type, ids }) => `${type.name} ${ids.join()}`).join()}`;
    return this.remember(key, async () => {
      const checks = items.map(({ type, ids }) => {
        const query = type.visibleTo(viewer).orderBy();
        query.select(`COUNT(DISTINCT ${query.alias}.id)`).andWhere(`${query.alias}.id IN (${ids.join()})`);
        const [sql, values] = query.getQueryAndParameters();
        return { sql: `(${sql}) = ${ids.length}`, values: values as unknown[] };
      });
      const [row] = await this.database.query<{ isSeen: number }[]>(
        `SELECT ${checks.map(({ sql }) => sql).join(' AND ')} AS isSeen`,
        checks.flatMap(({ values }) => values),
      );
      return Boolean(row?.isSeen);
    });
  }

  private remember<Value>(key: string, load: () => Promise<Value>): Promise<Value> {
    return this.cache.remember(`${currentPeriod()} ${key}`, async () => {
      // Templates and content types read the settings, and this makes the entry depend on them.
      await this.settings.refresh();
      return load();
    });
  }
}
