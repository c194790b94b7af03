import { type Byline, type Phrase, phrase } from '../../../framework';
import { wording } from '../../../framework/i18n';
import { bylineOf } from '../../auth';
import type { PageRevision } from '../entities/revision.entity';

export interface RevisionView extends Pick<
  PageRevision,
  'id' | 'authorId' | 'standing' | 'createdAt' | 'note' | 'excerpt' | 'hasText'
> {
  pageTitle: string;
  author: Byline | null;
  deed: Phrase;
  isShipped: boolean;
  isCurrent: boolean;
  /** Only for an attached file. */
  kilobytes?: number;
}

export function changeOf({ kind, note }: PageRevision): Phrase {
  const wordings = {
    edit: note ? '{note}' : wording('Edited'),
    revert: wording('Went back to an earlier text'),
    shipped: wording('Came with Guildhall'),
    rename: wording('Renamed from “{note}”'),
    attachment: wording('Attached “{note}”'),
  };
  return phrase(wordings[kind], { note });
}

export function presentRevision(revision: PageRevision): RevisionView {
  const { id, authorId, standing, createdAt, note, excerpt, hasText, kind, page, fileBytes } = revision;
  return {
    id,
    authorId,
    standing,
    createdAt,
    note,
    excerpt,
    hasText,
    pageTitle: page.title,
    author: bylineOf(revision.author),
    deed: changeOf(revision),
    isShipped: kind === 'shipped',
    isCurrent: id === page.revisionId,
    kilobytes: kind === 'attachment' ? Math.ceil(fileBytes / 1024) : undefined,
  };
}
