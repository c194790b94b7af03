import type { Viewer } from '../../framework';

/** Admins do not change their own role, so nobody is locked out by a slip. */
export function canManage(viewer: Viewer, member: { id: number }): boolean {
  return viewer.role === 'admin' && viewer.id !== member.id;
}
