import { phrase } from '../../../../framework';
import { parsePartialDate, type PartialDate } from '../../../../framework/time';
import { outsideIdsIn } from '../../../games';
import type { Status } from '../../entities/entry.entity';
import { parsePlayTime } from '../../play-time';
import type { Cells, Column } from '../collection-columns';
import { statusNamed } from '../vocabulary';
import { momentIn, type Play, PRECEDENCE, Spreadsheet } from './spreadsheet';

type Fields = Partial<Record<string, unknown>>;

const textOf = (value: unknown): string => (['string', 'number'].includes(typeof value) ? String(value) : '');

/** Grouvee keeps shelves, platforms, playthroughs and updates as JSON within their cells. */
export class Grouvee extends Spreadsheet {
  static override readonly label = phrase('The file was read as a Grouvee export.');

  static wrote = (cells: Cells): boolean =>
    Boolean(
      cells.heading('shelves') &&
      (cells.heading('giantBomb') ?? cells.heading('playthroughs') ?? /^\{/.test(cells.text('shelves'))),
    );

  private readonly shelves = this.jsonIn('shelves');

  protected override outsideIds(): string[] {
    return [...super.outsideIds(), ...outsideIdsIn(this.cells, 'giantBomb', 'giantbomb')];
  }

  /** Over all playthroughs: the first start, the last finish, and the sum of the time. */
  protected override play(): Play {
    const playthroughs = [...this.jsonIn('playthroughs').values()];
    const dates = (field: string): PartialDate[] =>
      playthroughs.flatMap((each) => parsePartialDate(textOf(each[field]).slice(0, 40)) ?? []).sort();
    const seconds = playthroughs.reduce((sum, each) => sum + (Number(textOf(each.seconds_played)) || 0), 0);
    return {
      minutes: (seconds > 0 ? parsePlayTime(seconds.toFixed(0), 'seconds') : null) ?? null,
      startedOn: dates('date_started')[0] ?? null,
      finishedOn: dates('date_finished').at(-1) ?? null,
    };
  }

  protected override status(): Status | null {
    const statuses = [...this.shelves.keys()].map(statusNamed);
    return PRECEDENCE.find((status) => statuses.includes(status)) ?? null;
  }

  protected override platforms(): string[] {
    return [...this.jsonIn('platforms').keys()];
  }

  protected override notes(): string[] {
    const ownShelves = [...this.shelves.keys()].filter((name) => !statusNamed(name)).join(', ');
    return [
      ...super.notes(),
      ownShelves && `${this.cells.heading('shelves') ?? ''}: ${ownShelves}`,
      ...[...this.jsonIn('updates').values()].map(({ status }) => textOf(status).toWellFormed().trim()),
    ];
  }

  protected override addedAt(): Date | undefined {
    const dates = [...this.shelves.values()].map((shelf) => textOf(shelf.date_added));
    return momentIn(dates.filter(Boolean).sort()[0] ?? '');
  }

  /** The members of an object or a list, by their keys. */
  private jsonIn(column: Column): Map<string, Fields> {
    const text = this.cells.text(column);
    try {
      const parsed: unknown = JSON.parse(text || '{}');
      if (typeof parsed === 'object' && parsed !== null)
        return new Map(
          Object.entries(parsed).map(([key, value]) => [key.toWellFormed().trim(), Object(value) as Fields]),
        );
    } catch {
      // It is reported below, like JSON of another shape.
    }
    this.cells.problems.push(
      phrase('The cell under “{heading}” is not as Grouvee writes it, and was left out.', {
        heading: this.cells.heading(column) ?? '',
      }),
    );
    return new Map();
  }
}
