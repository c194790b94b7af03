import type { Viewer } from '../../framework';
import { isAuthorOrStaff } from '../auth';
import type { GuestTerms } from '../comments';
import type { GuestbookEntry } from './entities/entry.entity';

export const canSign = (viewer: Viewer, guests: GuestTerms): boolean =>
  viewer.role !== 'guest' || guests.mayWrite;

export const canEdit = (viewer: Viewer, entry: GuestbookEntry): boolean => isAuthorOrStaff(viewer, entry);
