import { Line, OneOf, Paragraphs, phrase, Rule } from '../../../framework';
import { parsePartialDate, type PartialDate } from '../../../framework/time';
import { type Status, STATUSES } from '../entities/entry.entity';
import { endsBeforeStart, isYetToCome } from '../play-dates';
import { hoursOf, parsePlayTime } from '../play-time';
import { MAX_NOTES_LENGTH, type Progress } from '../progress';

const DATE = phrase('Enter a year, a month or a day, such as 2024, 2024-03 or 2024-03-19.');
const dateIn = (text: string): PartialDate | null => parsePartialDate(text) ?? null;
const isDate = (text: string): boolean => !text || dateIn(text) !== null;

const FUTURE = phrase('That date is yet to come.');
const hasCome = (text: string): boolean => !isYetToCome(dateIn(text));
const isAfterStart = (text: string, { startedOn }: EntryForm): boolean =>
  !endsBeforeStart({ startedOn: dateIn(startedOn), finishedOn: dateIn(text) });

class StatusForm {
  @OneOf(['', ...STATUSES])
  status: Status | '' = '';
}

export class StatusButtonsForm extends StatusForm {
  /** The status whose button was shown as pressed, and so clears it. */
  pressed = '';
}

export class EntryForm extends StatusForm {
  @Rule(
    phrase('Enter the hours, such as 12, 12.5 or 12:30.'),
    (text) => !text || parsePlayTime(text) !== undefined,
  )
  @Line({ max: 20, optional: true })
  hours = '';

  @Rule(FUTURE, hasCome)
  @Rule(DATE, isDate)
  @Line({ max: 40, optional: true })
  startedOn = '';

  @Rule(phrase('The end cannot come before the start.'), isAfterStart)
  @Rule(FUTURE, hasCome)
  @Rule(DATE, isDate)
  @Line({ max: 40, optional: true })
  finishedOn = '';

  @Paragraphs({ max: MAX_NOTES_LENGTH, optional: true })
  notes = '';
}

export function entryFormOf({ status, minutes, startedOn, finishedOn, notes }: Progress): EntryForm {
  return {
    status: status ?? '',
    hours: minutes === null ? '' : String(hoursOf(minutes)),
    startedOn: startedOn ?? '',
    finishedOn: finishedOn ?? '',
    notes,
  };
}

export function progressIn({ status, hours, startedOn, finishedOn, notes }: EntryForm): Progress {
  return {
    status: status || null,
    minutes: parsePlayTime(hours) ?? null,
    startedOn: dateIn(startedOn),
    finishedOn: dateIn(finishedOn),
    notes: notes.trim(),
  };
}
