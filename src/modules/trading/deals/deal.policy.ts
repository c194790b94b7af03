import type { Step } from '../entities/deal-message.entity';
import { type Deal, OPEN_STATES, type State } from '../entities/deal.entity';

export type Side = 'owner' | 'requester';
type Someone = { id: number };

export const sideOf = (viewer: Someone, { ownerId }: Deal): Side =>
  ownerId === viewer.id ? 'owner' : 'requester';

/** Null once they have left. */
export const partnerIdOf = (viewer: Someone, deal: Deal): number | null =>
  sideOf(viewer, deal) === 'owner' ? deal.requesterId : deal.ownerId;

export const copyIdsOf = ({ copyId, swapCopyId }: Deal): number[] =>
  [copyId, swapCopyId].filter((id) => id !== null);

export const isUnderWay = (deal: Deal): boolean => OPEN_STATES.some((state) => state === deal.state);

export const ENDINGS = ['decline', 'cancel', 'return', 'complete'] as const satisfies Step[];
export type Ending = (typeof ENDINGS)[number];

export const isEnding = (step: Step): step is Ending => ENDINGS.some((ending) => ending === step);

/** What one of the two may do next. It decides both the buttons and the request. */
export function stepsOpenTo(viewer: Someone, deal: Deal): Step[] {
  const { state, kind, confirmedBy } = deal;
  const side = sideOf(viewer, deal);
  const isOwner = side === 'owner';
  if (state === 'requested') return isOwner ? ['accept', 'decline'] : ['cancel'];
  if (state === 'lent') return isOwner ? ['moveDue', 'return'] : [];
  if (state !== 'accepted') return [];
  if (kind === 'trade') return confirmedBy === side ? ['cancel'] : ['complete', 'cancel'];
  return isOwner ? [kind === 'loan' ? 'handOver' : 'complete', 'cancel'] : ['cancel'];
}

const CAME_TO_NOTHING: State[] = ['declined', 'cancelled'];

/** A "no" ends the conversation. A block does too, but the deal does not know of that. */
export const takesMessages = ({ state, ownerId, requesterId }: Deal): boolean =>
  !CAME_TO_NOTHING.includes(state) && ownerId !== null && requesterId !== null;
