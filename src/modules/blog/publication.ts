import { formatLocalTime, parseLocalTime } from '../../framework/time';
import type { BlogPost } from './entities/post.entity';
import type { PostForm } from './forms/post.form';

type Publication = Pick<BlogPost, 'status' | 'publishedAt'>;
type Saved = Publication & Pick<BlogPost, 'updatedAt'>;
type PublicationFields = Pick<PostForm, 'status' | 'publishAt'>;

/** What the editor's form sent. `_then` names the page to go on to. */
export type SentFields = Partial<Record<keyof PublicationFields | '_then', unknown>>;

/** What the form's status and time mean for a post that was `before`. */
export function publicationOf(
  { status, publishAt }: PublicationFields,
  timeZone: string,
  before?: Saved,
): Publication {
  // The field has no seconds, and shows one hour twice when the clocks go back. Untouched, it changes nothing.
  const isUntouched = before?.publishedAt && formatLocalTime(before.publishedAt, timeZone) === publishAt;
  const chosen = isUntouched ? standingTimeOf(before) : (parseLocalTime(publishAt, timeZone) ?? null);
  if (status === 'draft') return { status, publishedAt: chosen };
  const publishedAt = chosen ?? new Date();
  return { status: publishedAt > new Date() ? 'scheduled' : 'published', publishedAt };
}

/** The fields that leave the post as it is. */
export function publicationFieldsOf(post: Saved, timeZone: string): PublicationFields {
  const time = standingTimeOf(post);
  return {
    status: post.status === 'draft' ? 'draft' : 'published',
    publishAt: time ? formatLocalTime(time, timeZone) : '',
  };
}

/** A field that was not sent changes nothing, and going on to the pictures publishes nothing. */
export function askedFor(form: PostForm, sent: SentFields, timeZone: string, before?: Saved): PostForm {
  const { status, publishAt } = before ? publicationFieldsOf(before, timeZone) : form;
  const asked = {
    ...form,
    ...(sent.status === undefined && { status }),
    ...(sent.publishAt === undefined && { publishAt }),
  };
  if (sent._then !== 'pictures') return asked;
  const outcome = publicationOf(asked, timeZone, before).status;
  return outcome === before?.status || before?.status === 'published' ? asked : { ...asked, status: 'draft' };
}

export const isPlanned = ({ status, publishedAt }: Publication): boolean =>
  status === 'draft' && publishedAt !== null && publishedAt > new Date();

/** A time that a draft was planned for, and that has gone by since, was never meant to date the post back. */
function standingTimeOf({ status, publishedAt, updatedAt }: Saved): Date | null {
  const hasLapsed = status === 'draft' && publishedAt && publishedAt > updatedAt && publishedAt <= new Date();
  return hasLapsed ? null : publishedAt;
}
