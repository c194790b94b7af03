import { Injectable } from '@nestjs/common';
import { type Panel, Panels, type Phrase, type Viewer } from '../../framework';
import type { PartialDate } from '../../framework/time';
import { gamePath } from '../games';
import { COPY_ACTIONS, COPY_STATUS } from './collections.extensions';
import { type CopyView, presentCopy, STATUS_ICONS, STATUS_LABELS } from './collections.labels';
import { Copies } from './copies.service';
import type { EntryWithCopies } from './entities/copy.entity';
import { type CollectionEntry, type Status, STATUSES } from './entities/entry.entity';

const COPY_SLOTS = { whereabouts: COPY_STATUS, actions: COPY_ACTIONS };
type CopyPart = keyof typeof COPY_SLOTS;

export interface StatusChoice {
  status: Status;
  label: Phrase;
  icon: string;
  isCurrent: boolean;
}

/** An entry as others may see it, and so without its notes. */
export interface EntryView extends Pick<
  CollectionEntry,
  'id' | 'gameId' | 'status' | 'startedOn' | 'finishedOn'
> {
  title: string;
  releaseDate: PartialDate | null;
  year?: string;
  cover?: string | null;
  /** The game's page. An unmatched title has none. */
  path?: string;
  statusLabel?: Phrase;
  choices: StatusChoice[];
  hours?: number;
  copies: (CopyView & Record<CopyPart, Panel[]>)[];
  /** For a card: the platforms of the copies. */
  platformLine: string;
}

export function statusChoices(current?: Status | null): StatusChoice[] {
  return STATUSES.map((status) => ({
    status,
    label: STATUS_LABELS[status],
    icon: STATUS_ICONS[status],
    isCurrent: status === current,
  }));
}

/** To a tenth, and never nothing for a game that was started. */
export const shownHours = (minutes: number): number =>
  minutes > 0 ? Math.max(1, Math.round(minutes / 6)) / 10 : 0;

export function presentEntry(entry: CollectionEntry & Partial<EntryWithCopies>): EntryView {
  const { id, gameId, game, status, minutes, startedOn, finishedOn, copies = [] } = entry;
  const { title = '', releaseDate = null } = game ?? entry.unmatched ?? {};
  return {
    id,
    gameId,
    title,
    releaseDate,
    status,
    startedOn,
    finishedOn,
    year: releaseDate?.slice(0, 4),
    cover: game?.cover,
    path: game ? gamePath(game) : undefined,
    statusLabel: status ? STATUS_LABELS[status] : undefined,
    choices: statusChoices(status),
    hours: minutes ? shownHours(minutes) : undefined,
    copies: copies.map((copy) => ({ ...presentCopy(copy), whereabouts: [], actions: [] })),
    platformLine: [...new Set(copies.map(({ platform }) => platform).filter(Boolean))].join(', '),
  };
}

@Injectable()
export class EntryPresenter {
  constructor(
    private readonly copies: Copies,
    private readonly panels: Panels,
  ) {}

  async cards(viewer: Viewer, entries: CollectionEntry[]): Promise<EntryView[]> {
    return this.present(viewer, await this.copies.alongside(entries), ['whereabouts']);
  }

  /** With what other modules let the viewer do to each copy. */
  async rows(viewer: Viewer, entries: CollectionEntry[]): Promise<EntryView[]> {
    return this.present(viewer, await this.copies.alongside(entries), ['whereabouts', 'actions']);
  }

  async present(viewer: Viewer, entries: EntryWithCopies[], parts: CopyPart[]): Promise<EntryView[]> {
    const views = entries.map(presentEntry);
    const shown = new Map(views.flatMap(({ copies }) => copies.map((copy) => [copy.id, copy])));
    const copies = entries.flatMap((entry) => (entry.gameId ? entry.copies : []));
    if (copies.length === 0) return views;
    for (const part of parts) {
      const attach = (id: number, panel: Panel): void => void shown.get(id)?.[part].push(panel);
      await this.panels.for(COPY_SLOTS[part], viewer, { copies, attach });
    }
    return views;
  }
}
