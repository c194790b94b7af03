import { type Phrase, phrase } from '../../../framework';
import type { Happening, Step } from '../entities/deal-message.entity';
import type { DealKind, State } from '../entities/deal.entity';
import type { Ending, Side } from './deal.policy';

export const WISH_LABELS: Record<DealKind, Phrase> = {
  loan: phrase('To borrow it'),
  trade: phrase('To trade for it'),
  sale: phrase('To buy it'),
};

/** What the other member is told. */
export const NEWS_OF_REQUEST: Record<DealKind, Phrase> = {
  loan: phrase('{name} would like to borrow “{title}”'),
  trade: phrase('{name} proposes a trade for “{title}”'),
  sale: phrase('{name} would like to buy “{title}”'),
};

export const NEWS_OF: Record<Step | 'confirm' | 'revise', Phrase> = {
  accept: phrase('{name} accepted your request for “{title}”'),
  decline: phrase('{name} declined your request for “{title}”'),
  cancel: phrase('{name} called off the request for “{title}”'),
  handOver: phrase('{name} has lent you “{title}”'),
  moveDue: phrase('{name} changed the day on which “{title}” is due back'),
  return: phrase('{name} has “{title}” back'),
  confirm: phrase('{name} confirmed the trade for “{title}”, and waits for you to do so'),
  complete: phrase('{name} completed your deal for “{title}”, and your collection has changed'),
  revise: phrase('{name} changed the details of their copy in the deal for “{title}”'),
};

/** A line in the thread. */
export const HAPPENING_LABELS: Record<Happening, Phrase> = {
  request: phrase('{name} made the request.'),
  accept: phrase('{name} accepted.'),
  decline: phrase('{name} declined.'),
  cancel: phrase('{name} called it off.'),
  handOver: phrase('{name} handed it over. It is due back on {day}.'),
  moveDue: phrase('{name} changed the due date to {day}.'),
  return: phrase('{name} has it back.'),
  confirm: phrase('{name} confirmed the swap.'),
  complete: phrase('{name} completed the deal.'),
  revise: phrase('{name} changed the details of their copy.'),
  lapse: phrase('This can no longer go ahead.'),
};

export const STEP_LABELS: Record<Step, Phrase> = {
  accept: phrase('Accept'),
  decline: phrase('Decline'),
  cancel: phrase('Call it off'),
  handOver: phrase('Mark as handed over'),
  moveDue: phrase('Change the due date'),
  return: phrase('Mark as returned'),
  complete: phrase('Mark as completed'),
};

export const QUESTIONS: Record<Ending, Phrase> = {
  decline: phrase('Decline the request?'),
  cancel: phrase('Call the deal off?'),
  return: phrase('Do you have the copy back?'),
  complete: phrase('Complete the deal?'),
};

export const STATE_LABELS: Record<State, Phrase> = {
  requested: phrase('Requested'),
  accepted: phrase('Accepted'),
  lent: phrase('On loan'),
  returned: phrase('Returned'),
  completed: phrase('Completed'),
  declined: phrase('Declined'),
  cancelled: phrase('Called off'),
};

/** The deal, as each side sees it. */
export const ROLE_LABELS: Record<DealKind, Record<Side, Phrase>> = {
  loan: { owner: phrase('Loan to {name}'), requester: phrase('Loan from {name}') },
  trade: { owner: phrase('Trade with {name}'), requester: phrase('Trade with {name}') },
  sale: { owner: phrase('Sale to {name}'), requester: phrase('Purchase from {name}') },
};
