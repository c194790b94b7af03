import { Slot } from '../../framework';

/** The sections of the home page, from top to bottom. */
export const HOME = new Slot();
