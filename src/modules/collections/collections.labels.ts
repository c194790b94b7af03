import { type Phrase, phrase } from '../../framework';
import type { Condition, CopyDetails, Format } from './entities/copy.entity';
import type { Status } from './entities/entry.entity';

export const STATUS_LABELS: Record<Status, Phrase> = {
  wishlist: phrase('Wishlist'),
  backlog: phrase('Backlog'),
  playing: phrase('Playing'),
  finished: phrase('Finished'),
  dropped: phrase('Dropped'),
};

export const STATUS_ICONS: Record<Status, string> = {
  wishlist: 'heart',
  backlog: 'queue-list',
  playing: 'play',
  finished: 'check',
  dropped: 'x-mark',
};

const FORMAT_LABELS: Record<Format, Phrase> = {
  physical: phrase('Physical'),
  digital: phrase('Digital'),
};

const CONDITION_LABELS: Record<Condition, Phrase> = {
  sealed: phrase('Sealed'),
  mint: phrase('Like new'),
  good: phrase('Good'),
  fair: phrase('Worn'),
  poor: phrase('Damaged'),
};

export interface CopyView extends CopyDetails {
  id: number;
  formatLabel: Phrase;
  conditionLabel?: Phrase;
}

/** For the partial `collections/copy-line`. */
export function presentCopy(copy: CopyDetails & { id: number }): CopyView {
  const { id, platform, format, store, condition, note } = copy;
  return {
    id,
    platform,
    format,
    store,
    condition,
    note,
    formatLabel: FORMAT_LABELS[format],
    conditionLabel: condition ? CONDITION_LABELS[condition] : undefined,
  };
}
