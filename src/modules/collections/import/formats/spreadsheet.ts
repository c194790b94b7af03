import { type Phrase, phrase } from '../../../../framework';
import { parsePartialDate, type PartialDate } from '../../../../framework/time';
import { outsideIdsIn } from '../../../games';
import { MAX_COPIES } from '../../copies.service';
import type { Condition, Format } from '../../entities/copy.entity';
import type { Status } from '../../entities/entry.entity';
import { MAX_COPY_NOTE_LENGTH } from '../../forms/copy.form';
import { MAX_PLATFORM_LENGTH } from '../../platforms';
import { isYetToCome } from '../../play-dates';
import { MAX_NOTES_LENGTH, type Progress } from '../../progress';
import type { Column } from '../collection-columns';
import type { CollectionRow, ImportedCopy } from '../collection-row';
import {
  conditionNamed,
  formatNamed,
  isYes,
  otherStoreNamed,
  pcStoreNamed,
  squeezed,
  statusNamed,
  withoutEmptyDecimals,
} from '../vocabulary';
import { CellReader } from './cell-reader';

export type Play = Pick<Progress, 'minutes' | 'startedOn' | 'finishedOn'>;
export type Place = Pick<ImportedCopy, 'platform' | 'store'>;

/** Of several that are ticked or named, the first counts. */
export const PRECEDENCE: Status[] = ['playing', 'finished', 'dropped', 'backlog', 'wishlist'];

const TICKS: [Column, Status][] = [
  ['playing', 'playing'],
  ['completed', 'finished'],
  ['dropped', 'dropped'],
  ['backlog', 'backlog'],
  ['replay', 'backlog'],
  ['wishlist', 'wishlist'],
];

/** Reads one row of any table with a title column. Each export format overrides what it does in its own way. */
export class Spreadsheet extends CellReader {
  static readonly label: Phrase = phrase('The file was read as a spreadsheet.');

  /** What has no field here, and is kept in the private notes under its heading. */
  protected readonly remarks: Column[] = ['rating', 'review'];
  /** As a shelf, “Played” means finished. As Playnite's completion status, it means launched at least once. */
  protected readonly isPlayedFinished: boolean =
    squeezed(this.cells.heading('status') ?? '') !== 'completionstatus';

  read(): CollectionRow {
    const play = this.play();
    const status = this.status(play);
    const copies = this.copies(status);
    return {
      title: this.title(),
      releaseDate: this.releaseDate(),
      outsideId: this.outsideIds()[0] ?? null,
      page: this.cells.text('page'),
      addedAt: this.addedAt(),
      ...play,
      status,
      copies,
      notes: this.within(this.notes().filter(Boolean).join('\n\n'), MAX_NOTES_LENGTH),
    };
  }

  protected title(): string {
    return this.cells.verbatim('title');
  }

  protected outsideIds(): string[] {
    return (['steam', 'gog', 'igdb', 'external'] as const).flatMap((column) =>
      outsideIdsIn(this.cells, column, column),
    );
  }

  protected play(): Play {
    const isDated = isYes(this.cells.text('completed')) === undefined;
    return {
      minutes: this.minutesIn('time'),
      startedOn: this.cells.date('startedOn') ?? null,
      finishedOn: this.cells.date('finishedOn') ?? (isDated ? this.cells.date('completed') : null) ?? null,
    };
  }

  protected status({ finishedOn }: Play): Status | null {
    const ticked = TICKS.find(([column]) => isYes(this.cells.text(column)))?.[1];
    const otherwise = ticked ?? (finishedOn && !isYetToCome(finishedOn) ? 'finished' : null);
    if (this.isPlayedFinished || squeezed(this.cells.text('status')) !== 'played')
      return this.word('status', statusNamed) ?? otherwise;
    this.unknownWords.push('status');
    return otherwise;
  }

  /** A row that names a platform, a store, a format, a condition or a quantity is owned, unless it is a wish or says otherwise. */
  protected copies(status: Status | null): ImportedCopy[] {
    const isOwned =
      isYes(this.cells.text('owned')) ?? (isYes(this.cells.text('store')) === false ? false : undefined);
    if (!(isOwned ?? status !== 'wishlist')) return [];
    const format = this.word('format', formatNamed) ?? this.formatElsewhere();
    const [condition, quantity] = [this.condition(), this.quantity()];
    const note = this.within(this.copyNote(), MAX_COPY_NOTE_LENGTH);
    const places = this.places();
    if (places.length === 0 && (isOwned ?? format ?? condition ?? quantity))
      places.push({ platform: '', store: '' });
    const copies = places.map(({ platform, store }): ImportedCopy => ({
      platform: this.within(platform, MAX_PLATFORM_LENGTH),
      store: this.within(store, MAX_PLATFORM_LENGTH),
      format: format ?? (store && !condition ? 'digital' : undefined),
      condition,
      note,
    }));
    // A row of several platforms has a copy for each, and its quantity is their sum. One too many is reported later.
    const [only, other] = copies;
    return only && !other
      ? Array.from({ length: Math.min(quantity ?? 1, MAX_COPIES + 1) }, () => only)
      : copies;
  }

  protected condition(): Condition | null {
    return this.word('condition', conditionNamed) ?? null;
  }

  protected copyNote(): string {
    return this.cells.text('copyNote');
  }

  protected quantity(): number | undefined {
    const countIn = (text: string): number | undefined => (/^\d+$/.test(text) ? Number(text) : undefined);
    return this.word('quantity', (text) => countIn(withoutEmptyDecimals(text)));
  }

  protected places(): Place[] {
    const named = formatNamed(this.cells.text('store')) ? '' : this.cells.text('store');
    const store = pcStoreNamed(named) ?? otherStoreNamed(named) ?? named;
    const places = this.platforms().map((name) => placeNamed(name) ?? { platform: name, store });
    return places.length === 0 && store ? [placeNamed(store) ?? { platform: '', store }] : places;
  }

  protected platforms(): string[] {
    const pieces = this.cells.list('platforms');
    return this.options.rejoinPlatforms?.(pieces) ?? pieces;
  }

  protected notes(): string[] {
    const remarks = [...this.remarks, ...this.unknownWords].filter((column) => this.cells.text(column));
    return [
      this.cells.paragraphs('notes'),
      ...remarks.map(
        (column) =>
          `${this.cells.heading(column) ?? ''}: ${withoutEmptyDecimals(this.cells.paragraphs(column))}`,
      ),
    ];
  }

  protected addedAt(): Date | undefined {
    const column = this.cells.text('acquired') ? 'acquired' : 'added';
    const [text, day] = [this.cells.text(column), this.cells.date(column)];
    if (!day) return undefined;
    // Noon is the same day in nearly every time zone.
    return momentIn(text) ?? new Date(`${day}T12:00:00Z`);
  }

  private formatElsewhere(): Format | undefined {
    return formatNamed(this.cells.text('store')) ?? formatNamed(this.cells.text('owned'));
  }

  // Only the year counts in matching, so a date that could be read in two ways is no reason to refuse a file.
  protected releaseDate(): PartialDate | null {
    const text = this.cells.text('released');
    if (text.length > 100) return this.cells.date('released') ?? null;
    const year = parsePartialDate(text, 'day-first')?.slice(0, 4);
    return parsePartialDate(text, this.options.dayOrder) ?? year ?? this.cells.date('released') ?? null;
  }
}

export function placeNamed(name: string): Place | undefined {
  const [pcStore, otherStore] = [pcStoreNamed(name), otherStoreNamed(name)];
  if (pcStore) return { platform: 'PC', store: pcStore };
  return otherStore && { platform: '', store: otherStore };
}

/** A time with its zone, as programs write it. */
export function momentIn(text: string): Date | undefined {
  const isMoment = /^[12]\d{3}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(text) && !isNaN(Date.parse(text));
  return isMoment ? new Date(text) : undefined;
}
