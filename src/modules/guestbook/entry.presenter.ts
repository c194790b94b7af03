import type { Byline, Viewer } from '../../framework';
import { bylineOf } from '../auth';
import type { HeldEditView } from '../writing';
import type { GuestbookEntry } from './entities/entry.entity';
import { canEdit } from './guestbook.policy';

export interface EntryView extends Pick<
  GuestbookEntry,
  'id' | 'authorId' | 'guestName' | 'standing' | 'html' | 'createdAt'
> {
  /** Null for a guest, and for a member who has left. */
  author: Byline | null;
  isEdited: boolean;
  isDeleted: boolean;
  canEdit: boolean;
  heldEdit?: HeldEditView;
}

/** Names each field, so that a guest's e-mail address can reach no page. */
export function presentEntry(viewer: Viewer, entry: GuestbookEntry): EntryView {
  const { id, authorId, guestName, standing, html, createdAt } = entry;
  return {
    id,
    authorId,
    guestName,
    standing,
    html,
    createdAt,
    author: bylineOf(entry.author),
    isEdited: entry.version > 1,
    isDeleted: entry.deletedAt !== null,
    canEdit: canEdit(viewer, entry),
  };
}
