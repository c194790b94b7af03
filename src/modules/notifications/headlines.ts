import { type Description, type Phrase, phrase } from '../../framework';

/** The reasons to hear of a writing. */
export type WritingKind = 'mention' | 'reply' | 'comment' | 'watch';

const HEADLINES: Record<WritingKind, Phrase> = {
  mention: phrase('{name} mentioned you'),
  reply: phrase('{name} replied to you'),
  comment: phrase('{name} commented on what you wrote'),
  watch: phrase('{name} wrote in something that you watch'),
};

export const headlineOf = (kind: WritingKind, item: Description): Phrase => naming(item, HEADLINES[kind]);

/** Fills in `{name}` as the author is called today. */
export function naming({ author, guestName }: Description, { text, values }: Phrase): Phrase {
  return { text, values: { ...values, name: author?.displayName ?? guestName ?? phrase('Someone') } };
}
