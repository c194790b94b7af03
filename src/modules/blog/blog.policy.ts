import { hasRole, isGuest, type Viewer } from '../../framework';
import type { SettingsReader } from '../../framework/settings';
import { isStaff } from '../auth';
import { BlogSettings } from './blog.settings';
import type { BlogPost } from './entities/post.entity';

export const hasPersonalBlogs = (settings: SettingsReader): boolean =>
  settings.of(BlogSettings).personalBlogs;

export const canWriteForSite = (viewer: Viewer): boolean => hasRole(viewer, 'author');

export function canWrite(viewer: Viewer, settings: SettingsReader): boolean {
  return canWriteForSite(viewer) || (!isGuest(viewer) && hasPersonalBlogs(settings));
}

/** Someone who is no longer an author can no longer change what stands in the site's name. */
export function canEdit(viewer: Viewer, post: BlogPost): boolean {
  return isStaff(viewer) || (post.authorId === viewer.id && (post.isPersonal || canWriteForSite(viewer)));
}

/** Staff chose a featured post as it was, so its writer cannot change by themselves what the site shows. */
export const needsApproval = (viewer: Viewer, post: BlogPost): boolean =>
  post.isOnSiteBlog && !canWriteForSite(viewer);

/** Its cover, gallery and places. */
export const canIllustrate = (viewer: Viewer, post: BlogPost): boolean =>
  canEdit(viewer, post) && !needsApproval(viewer, post);

export function canFeature(viewer: Viewer, post: BlogPost): boolean {
  return isStaff(viewer) && post.isPersonal && post.status === 'published' && post.standing === 'shown';
}

/** Only its author moves a post between the site's blog and their own. */
export function canChooseBlog(viewer: Viewer, settings: SettingsReader, post?: BlogPost): boolean {
  return canWriteForSite(viewer) && hasPersonalBlogs(settings) && (!post || post.authorId === viewer.id);
}
