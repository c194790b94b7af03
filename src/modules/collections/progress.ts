import { phrase } from '../../framework';
import type { Locale } from '../../framework/i18n';
import type { CollectionEntry, Status } from './entities/entry.entity';
import { endsBeforeStart, outerOf, type PlayDates } from './play-dates';
import { hoursOf, MAX_HOURS } from './play-time';

export const MAX_NOTES_LENGTH = 20_000;

export type Progress = Pick<CollectionEntry, 'status' | 'minutes' | 'startedOn' | 'finishedOn' | 'notes'>;

/** From the least far along. */
const STAGES: (Status | null)[] = [null, 'wishlist', 'backlog', 'dropped', 'playing', 'finished'];

const DATE_LABELS = { startedOn: phrase('Started on'), finishedOn: phrase('Finished on') };

const withNote = (notes: string, note: string): string =>
  notes.includes(note) ? notes : `${notes}\n\n${note}`.trim();

function furthestOf(statuses: (Status | null)[]): Status | null {
  return STAGES.findLast((stage) => statuses.includes(stage)) ?? null;
}

/**
 * What an entry gains from another account of the same game. Everything only grows, so the order of two
 * accounts does not matter, and a status that the member chose here stays.
 */
export function progressGained(entry: CollectionEntry, other: Progress): Partial<Progress> {
  const status = furthestOf([entry.status, other.status]);
  const { minutes, startedOn, finishedOn, notes } = other;
  return {
    ...(!entry.statusAt && status !== entry.status && { status }),
    ...(minutes !== null && minutes > (entry.minutes ?? -1) && { minutes }),
    ...(!entry.startedOn && startedOn && { startedOn }),
    ...(!entry.finishedOn && finishedOn && { finishedOn }),
    ...(!entry.notes.includes(notes) && { notes: withNote(entry.notes, notes) }),
  };
}

/** For a date that cannot stand, and is not to be lost either. */
export function withDateInNotes<Given extends Progress>(
  progress: Given,
  field: keyof PlayDates,
  locale: Locale,
): Given {
  const note = `${locale.t(DATE_LABELS[field])}: ${progress[field] ?? ''}`;
  return { ...progress, [field]: null, notes: withNote(progress.notes, note) };
}

/**
 * One entry of a member's two, from the first start to the last finish. The hours of two games add up. An unmatched
 * title came from a file, which may count the same hours, so there the longer time stands and the other is noted.
 */
export function progressJoined(into: CollectionEntry, other: CollectionEntry, locale: Locale): Progress {
  const { status, minutes, notes } = { ...into, ...progressGained(into, other) };
  const [shorter = 0, longer = 0] = [into.minutes ?? 0, other.minutes ?? 0].sort((a, b) => a - b);
  const joined = {
    status,
    minutes,
    notes,
    startedOn: outerOf('first', into.startedOn, other.startedOn),
    finishedOn: outerOf('last', into.finishedOn, other.finishedOn),
  };
  if (shorter > 0 && other.gameId) joined.minutes = Math.min(shorter + longer, MAX_HOURS * 60);
  else if (shorter > 0 && shorter < longer)
    joined.notes = withNote(notes, `${locale.t('Hours played')}: ${hoursOf(shorter)}`);
  return endsBeforeStart(joined) ? withDateInNotes(joined, 'startedOn', locale) : joined;
}
