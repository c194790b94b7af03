import { Slot } from '../view/slot';
import type { Content } from './content-type';

/** An item on its own page. `page` is the number in `?page=`. */
export type ShownContent = Content & { page: number };

/** Under an item on its own page. */
export const BELOW_CONTENT = new Slot<ShownContent>();

/** Among the buttons of an item on its own page. It is asked each time that the page is shown, and is never shared. */
export const CONTENT_TOOLS = new Slot<Content>();
