import { formatLocalTime, parseLocalTime } from '../../framework';
import type { BlogPost } from './entities/post.entity';
import type { PostForm } from './forms/post.form';

type Publication = Pick<BlogPost, 'status' | 'publishedAt'>;

/** What the form's status and time mean for a post that was `before`. */
export function publicationOf(
  { status, publishAt }: PostForm,
  timeZone: string,
  before?: Publication,
): Publication {
  // The field has no seconds, and shows one hour twice when the clocks go back. Untouched, it changes nothing.
  const isUntouched = before?.publishedAt && formatLocalTime(before.publishedAt, timeZone) === publishAt;
  const typed = isUntouched ? before.publishedAt : parseLocalTime(publishAt, timeZone);
  const chosen = typed ?? (before?.status === 'published' ? before.publishedAt : null);
  if (status === 'draft') return { status, publishedAt: chosen };
  const publishedAt = chosen ?? new Date();
  return { status: publishedAt > new Date() ? 'scheduled' : 'published', publishedAt };
}
