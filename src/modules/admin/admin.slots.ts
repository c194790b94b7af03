import { Slot } from '../../framework';
import type { Member } from '../auth';

/** The cards of the dashboard, which all staff see. */
export const DASHBOARD = new Slot();

/** The cards on an admin's page for one member. */
export const MANAGED_MEMBER = new Slot<Member>();
