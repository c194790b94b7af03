import type { Viewer } from '../access/viewer';
import { Hook } from '../features/extensions';

export const movedFinders = new Hook<true, (url: string, viewer: Viewer) => Promise<string | undefined>>();

/** The method is asked about an address, with its query, that would give the viewer 404. A path that it gives is sent with 301. */
export const FindsMoved = (): MethodDecorator => movedFinders.mark(true);
