import type { Byline, Phrase, Viewer } from '../../../framework';
import { bylineOf } from '../../auth';
import { type Copy, type CopyView, presentCopy } from '../../collections';
import { type Game, type GameLine, gameLineOf } from '../../games';
import type { DealMessage, Revision } from '../entities/deal-message.entity';
import type { Deal } from '../entities/deal.entity';
import { HAPPENING_LABELS, ROLE_LABELS, STATE_LABELS } from './deal.labels';
import { isUnderWay, sideOf, stepsOpenTo } from './deal.policy';

export interface Goods {
  game: GameLine;
  copy?: CopyView;
}

export interface DealView extends Pick<
  Deal,
  'id' | 'kind' | 'state' | 'price' | 'currency' | 'dueOn' | 'updatedAt'
> {
  goods: Goods;
  swap?: Goods;
  /** Null once they have left. */
  partner: Byline | null;
  isOwner: boolean;
  isOverdue: boolean;
  /** It waits for the viewer, and not for the other member or for time to pass. */
  isViewersTurn: boolean;
  /** `{name}` stands for the partner. */
  roleLabel: Phrase;
  stateLabel: Phrase;
}

export interface LineView extends Pick<DealMessage, 'id' | 'body' | 'happening' | 'dueOn' | 'createdAt'> {
  author: Byline | null;
  isOwn: boolean;
  label?: Phrase;
  revision?: Record<keyof Revision, CopyView>;
}

/** Once a deal has ended, what becomes of the copy is for its owner's collection to show or hide. */
function goodsOf(deal: Deal, game: Game, copy?: Copy | null): Goods {
  return { game: gameLineOf(game), copy: copy && isUnderWay(deal) ? presentCopy(copy) : undefined };
}

export function presentDeal(viewer: Viewer, deal: Deal, today: string): DealView {
  const { id, kind, state, price, currency, dueOn, updatedAt, swapGame } = deal;
  const side = sideOf(viewer, deal);
  return {
    id,
    kind,
    state,
    price,
    currency,
    dueOn,
    updatedAt,
    goods: goodsOf(deal, deal.game, deal.copy),
    swap: swapGame ? goodsOf(deal, swapGame, deal.swapCopy) : undefined,
    partner: bylineOf(side === 'owner' ? deal.requester : deal.owner),
    isOwner: side === 'owner',
    isOverdue: state === 'lent' && dueOn !== null && dueOn < today,
    isViewersTurn: state !== 'lent' && stepsOpenTo(viewer, deal).some((step) => step !== 'cancel'),
    roleLabel: ROLE_LABELS[kind][side],
    stateLabel: STATE_LABELS[state],
  };
}

export function presentLine(viewer: Viewer, deal: Deal, message: DealMessage): LineView {
  const { id, authorId, body, happening, dueOn, createdAt, revision } = message;
  return {
    id,
    body,
    happening,
    dueOn,
    createdAt,
    author: bylineOf([deal.owner, deal.requester].find((member) => member?.id === authorId)),
    isOwn: authorId === viewer.id,
    label: happening ? HAPPENING_LABELS[happening] : undefined,
    revision: revision
      ? { before: presentCopy({ ...revision.before, id }), after: presentCopy({ ...revision.after, id }) }
      : undefined,
  };
}
