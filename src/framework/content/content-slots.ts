import { Slot } from '../view/panels';
import type { ContentRef } from './content-type';

/** Under an item on its own page. */
export const BELOW_CONTENT = new Slot<ContentRef>();
