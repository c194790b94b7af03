import { isGuest, type Viewer } from '../../framework';
import { isAuthorOrStaff } from '../auth';
import type { GuestTerms } from '../comments';
import type { GuestbookEntry } from './entities/entry.entity';

export const canSign = (viewer: Viewer, guests: GuestTerms): boolean => !isGuest(viewer) || guests.mayWrite;

export const canEdit = (viewer: Viewer, entry: GuestbookEntry): boolean => isAuthorOrStaff(viewer, entry);
