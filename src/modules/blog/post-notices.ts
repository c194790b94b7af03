import { wording } from '../../framework/i18n';
import { EDIT_HELD, type Revised } from '../writing';
import type { BlogPost } from './entities/post.entity';
import { isPlanned } from './publication';

const NOTICES = {
  draft: wording('Draft saved.'),
  scheduled: wording('Post scheduled.'),
  published: wording('Post published.'),
};

/** Tells the writer what saving has done. */
export function noticeFor(post: Revised<BlogPost>, before?: BlogPost): string {
  const { status, standing } = post;
  if (post.isEditHeld && status === 'published') return EDIT_HELD;
  if (isPlanned(post)) return wording('Draft saved. It is not scheduled until you press Publish.');
  if (standing === 'pending' && status !== 'draft')
    return wording('Post saved. It will appear once a moderator has approved it.');
  const isAsBefore = status === before?.status && status !== 'draft';
  return isAsBefore || standing === 'hidden' ? wording('Post saved.') : NOTICES[status];
}
