/** The reasons to hear of an item, the most personal first. */
export const KINDS = ['mention', 'reply', 'comment', 'watch'] as const;
export type Kind = (typeof KINDS)[number];

export const KIND_LABELS: Record<Kind, string> = {
  mention: 'Mentions of you',
  reply: 'Replies to you',
  comment: 'Comments on what you wrote',
  watch: 'News in what you watch',
};
