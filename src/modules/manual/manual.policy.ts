import { hasRole, type Viewer } from '../../framework';
import type { SettingsReader } from '../../framework/settings';
import { isAuthorOrStaff, isStaff } from '../auth';
import type { PageRevision } from './entities/revision.entity';
import { ManualSettings } from './manual.settings';

export const canEdit = (viewer: Viewer, settings: SettingsReader): boolean =>
  hasRole(viewer, settings.of(ManualSettings).editorRole);

/** A page holds the work of many, so not even the member who began it can take it away. */
export const canDelete = isStaff;

export function canRevertTo(viewer: Viewer, settings: SettingsReader, revision: PageRevision): boolean {
  const { id, page, hasText, standing } = revision;
  return canEdit(viewer, settings) && hasText && standing === 'shown' && id !== page.revisionId;
}

export const canDetach = (viewer: Viewer, revision: PageRevision): boolean =>
  revision.kind === 'attachment' && isAuthorOrStaff(viewer, revision);
