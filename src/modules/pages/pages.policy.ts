import { hasRole, type Role, type Viewer } from '../../framework';

export const EDITOR: Role = 'moderator';

export const canEdit = (viewer: Viewer): boolean => hasRole(viewer, EDITOR);
