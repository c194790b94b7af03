import { Injectable } from '@nestjs/common';
import { type Phrase, phrase, QueryCache, withQuery } from '../../framework';
import { type Bar, barChart } from '../../framework/charts';
import { yearOf } from '../../framework/time';
import { gamePath } from '../games';
import { CollectionLists } from './collection-lists.service';
import { STATUS_LABELS } from './collections.labels';
import { collectionPath } from './collections.paths';
import { type Status, STATUSES } from './entities/entry.entity';
import { CollectionEntries } from './entries.service';
import { shownHours } from './entry.presenter';
import { isYetToCome, latestToday } from './play-dates';
import type { Owner } from './privacy.service';

const BARS = 10;

interface Line {
  gameId: number | null;
  title: string;
  releaseDate: string | null;
  status: Status | null;
  minutes: number | null;
  finishedOn: string | null;
  physical: number;
  digital: number;
}

const copiesThatAre = (format: string): string =>
  `(SELECT COUNT(*) FROM copies WHERE copies.entryId = entry.id AND copies.format = '${format}')`;

const having = (lines: Line[], status: Status): number =>
  lines.filter((line) => line.status === status).length;

/** The figures and charts of one collection. The caller has checked that the viewer may see it. */
@Injectable()
export class Statistics {
  constructor(
    private readonly collection: CollectionEntries,
    private readonly lists: CollectionLists,
    private readonly cache: QueryCache,
  ) {}

  of(owner: Owner): Promise<object> {
    return this.cache.remember(
      `collection statistics ${owner.id} ${owner.username} ${latestToday()}`,
      async () => {
        const lines = await this.linesOf(owner);
        const sum = (key: 'minutes' | 'physical' | 'digital'): number =>
          lines.reduce((total, line) => total + (line[key] ?? 0), 0);
        return {
          games: lines.length,
          finished: having(lines, 'finished'),
          hours: Math.round(sum('minutes') / 60),
          physical: sum('physical'),
          digital: sum('digital'),
          charts: (await this.chartsOf(owner, lines))
            .filter(([, bars]) => bars.some(({ value }) => value > 0))
            .map(([title, bars]) => ({ title, chart: barChart(bars) })),
        };
      },
    );
  }

  private async chartsOf(owner: Owner, lines: Line[]): Promise<[title: Phrase, bars: Bar[]][]> {
    const bar = (label: Bar['label'], value: number, filter: Record<string, string>): Bar => ({
      label,
      value,
      path: withQuery(collectionPath(owner), filter),
    });
    const [platforms, genres] = [await this.lists.platforms(owner.id), await this.lists.genres(owner.id)];
    const statuses = STATUSES.map((status) => bar(STATUS_LABELS[status], having(lines, status), { status }));
    const years = byPeriod(lines.map(finishOf), 1, (year) => year);
    const releases = lines.map(({ releaseDate }) => releaseDate);
    const decades = byPeriod(releases, 10, (decade) => phrase('{decade}s', { decade }));
    return [
      [phrase('Games by status'), statuses],
      [phrase('Games finished each year'), years],
      [phrase('Games by decade of release'), decades],
      [phrase('Most played, in hours'), mostPlayed(lines)],
      [
        phrase('Copies by platform'),
        platforms.slice(0, BARS).map(({ name, count }) => bar(name, count, { platform: name })),
      ],
      [
        phrase('Games by genre'),
        genres.slice(0, BARS).map(({ name, count, slug }) => bar(name, count, { genre: slug })),
      ],
    ];
  }

  private linesOf({ id }: Owner): Promise<Line[]> {
    return this.collection
      .of(id)
      .select(['gameId', 'status', 'minutes', 'finishedOn'].map((column) => `entry.${column} AS ${column}`))
      .addSelect('COALESCE(game.title, unmatched.title)', 'title')
      .addSelect('COALESCE(game.releaseDate, unmatched.releaseDate)', 'releaseDate')
      .addSelect(copiesThatAre('physical'), 'physical')
      .addSelect(copiesThatAre('digital'), 'digital')
      .orderBy('entry.id')
      .getRawMany<Line>();
  }
}

function mostPlayed(lines: Line[]): Bar[] {
  return lines
    .filter(({ minutes }) => minutes)
    .sort((a, b) => Number(b.minutes) - Number(a.minutes))
    .slice(0, BARS)
    .map(({ gameId, title, minutes }) => ({
      label: title,
      value: shownHours(Number(minutes)),
      path: gameId ? gamePath({ id: gameId, title }) : undefined,
    }));
}

/** A dropped game has a date too: the day on which it was put down. */
const finishOf = ({ status, finishedOn }: Line): string | null =>
  status === 'dropped' || isYetToCome(finishedOn) ? null : finishedOn;

/** A bar for each year or decade that has any, and for the empty ones between them while that makes few bars. */
function byPeriod(dates: (string | null)[], years: number, labelOf: (start: string) => Bar['label']): Bar[] {
  const starts = dates.flatMap((date) => (date ? yearOf(date) - (yearOf(date) % years) : []));
  const known = [...new Set(starts)].sort((a, b) => a - b);
  const [first = 0] = known;
  const length = ((known.at(-1) ?? 0) - first) / years + 1;
  const shown = length > BARS ? known : Array.from({ length }, (_, index) => first + index * years);
  return shown.map((start) => ({
    label: labelOf(String(start)),
    value: starts.filter((each) => each === start).length,
  }));
}
