import type { SelectQueryBuilder } from 'typeorm';
import { GUEST, type Viewer } from '../access/viewer';

// No row has this id.
const NOBODY = 2 ** 31 - 1;

/** As much of a content type as it takes to ask about its items. */
interface Guarded {
  name: string;
  visibleTo(viewer: Viewer): SelectQueryBuilder<{ id: number }>;
}

/** The items that something shared shows, by type. */
export type ShownItems = Map<Guarded, Set<number>>;

const shownTo = new WeakMap<Viewer, ShownItems>();

/** What a viewer may do, as a key. Nothing is shared between two viewers for whom it differs. */
export const rightsOf = (viewer: Viewer): string => viewer.role;

/** Has the viewer's rights, and nothing else of theirs. `shown` gathers the items that are found for it. */
export function standInFor(viewer: Viewer, shown: ShownItems): Viewer {
  const standIn = { ...GUEST, id: NOBODY, role: viewer.role };
  shownTo.set(standIn, shown);
  return standIn;
}

/** Does nothing for a real viewer. */
export function noteShown(viewer: Viewer, type: Guarded, ids: number[]): void {
  const shown = shownTo.get(viewer);
  if (shown && ids.length > 0) shown.set(type, new Set([...(shown.get(type) ?? []), ...ids]));
}
