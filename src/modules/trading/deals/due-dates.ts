import { DAY, phrase, refuse } from '../../../framework';
import { parseLocalTime, type PartialDate, todayIn } from '../../../framework/time';

const LONGEST_LOAN_DAYS = 366;
/** Counted from the due date. Reminders end, as a loan that is a month late needs more than another one. */
const REMINDER_DAYS = [-2, 0, 3, 10, 17, 24];
const REMINDER_TIME = '09:00';

export const daysAfter = (day: PartialDate, days: number): PartialDate =>
  new Date(Date.parse(day) + days * DAY).toISOString().slice(0, 10);

export function dueDateOf(typed: string, zone: string): PartialDate {
  const today = todayIn(zone);
  if (!/^\d{4}-\d\d-\d\d$/.test(typed) || !parseLocalTime(typed, 'UTC'))
    refuse('dueOn', phrase('Enter a date, such as {example}.', { example: today }));
  if (typed < today || typed > daysAfter(today, LONGEST_LOAN_DAYS))
    refuse('dueOn', phrase('Choose a day from today to a year ahead.'));
  return typed;
}

export function nextReminderOf(dueOn: PartialDate, zone: string): Date | null {
  const times = REMINDER_DAYS.map((days) =>
    parseLocalTime(`${daysAfter(dueOn, days)}T${REMINDER_TIME}`, zone),
  );
  return times.find((time) => time && time > new Date()) ?? null;
}
