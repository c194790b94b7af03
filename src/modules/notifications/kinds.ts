import { type Description, english, type Phrase, phrase } from '../../framework';

/** The reasons to hear of an item, the most personal first. */
export const KINDS = ['mention', 'reply', 'comment', 'watch'] as const;
export type Kind = (typeof KINDS)[number];

export const KIND_LABELS: Record<Kind, string> = {
  mention: 'Mentions of you',
  reply: 'Replies to you',
  comment: 'Comments on what you wrote',
  watch: 'News in what you watch',
};

const HEADLINES: Record<Kind, string> = {
  mention: '{name} mentioned you',
  reply: '{name} replied to you',
  comment: '{name} commented on what you wrote',
  watch: '{name} wrote in something that you watch',
};

export function headlineOf(kind: Kind, { author, guestName }: Description): Phrase {
  return phrase(HEADLINES[kind], { name: author?.displayName ?? guestName ?? english.t('Someone') });
}
