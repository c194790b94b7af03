import { hasRole, type Role, type Viewer } from '../../framework';

export const CURATOR: Role = 'moderator';

export const canCurate = (viewer: Viewer): boolean => hasRole(viewer, CURATOR);
