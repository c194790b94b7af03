// Names that release 0.1.0 exported from this index, for the programs that were written against it.

export {
  /** @deprecated Use `Notifier`. */
  Notifier as MemberNews,
} from './notifier.service';

/** @deprecated Use `NotificationKinds`, which also has those of add-ons. */
export const KINDS = ['mention', 'reply', 'comment', 'watch', 'friend', 'trade', 'wishlist'] as const;
