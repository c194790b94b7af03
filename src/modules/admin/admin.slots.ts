import { Slot } from '../../framework';

/** The cards of the dashboard, which all staff see. */
export const DASHBOARD = new Slot();
