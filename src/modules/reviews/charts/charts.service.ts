import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Database, found, MINUTE, QueryCache, Terms } from '../../../framework';
import { keyOf } from '../../../framework/cache';
import { CollectionEntry } from '../../collections';
import { GameContent, GamePresenter, type GameView, PLATFORM } from '../../games';
import { Rankings } from './rankings.service';

export const CHART_LENGTH = 50;
/** With more games than this in collections, counting them again after each change would hold up the site. */
const LARGE_SITE = 50_000;
const RECOUNT_AFTER = 15 * MINUTE;

const RANKINGS = { 'top-rated': 'topRated', 'most-owned': 'mostOwned', trending: 'trending' } as const;

export type ChartName = keyof typeof RANKINGS;
export const CHART_NAMES = Object.keys(RANKINGS) as ChartName[];

type Row = { id: number; figure: number };

export interface Chart {
  name: ChartName;
  platform?: { name: string; slug: string };
  /** `members` are the ones who own the game, or have lately taken it up. */
  places: { rank: number; game: GameView; members?: number }[];
}

@Injectable()
export class Charts {
  private readonly recent = new LRUCache<string, Promise<Row[]>>({ max: 500 });

  constructor(
    private readonly database: Database,
    private readonly rankings: Rankings,
    private readonly games: GameContent,
    private readonly presenter: GamePresenter,
    private readonly terms: Terms,
    private readonly cache: QueryCache,
  ) {}

  /** Gives 404 for an unknown chart or platform, so both may come from an address. */
  async find(given: string, slug?: string): Promise<Chart> {
    const name = found(CHART_NAMES.find((each) => each === given));
    const platform = slug ? await this.terms.find(PLATFORM, { slug }) : undefined;
    const query = this.rankings[RANKINGS[name]](platform).limit(CHART_LENGTH);
    const isCounted = name !== 'top-rated';
    const rows = await (isCounted && (await this.isLarge())
      ? this.lately(keyOf(`${name} ${Math.floor(Date.now() / RECOUNT_AFTER)}`, query), () =>
          query.getRawMany<Row>(),
        )
      : this.cache.raw<Row>(query));
    const games = await this.presenter.shelf(
      this.games.visibleTo().andWhereInIds(rows.map(({ id }) => id)),
      CHART_LENGTH,
    );
    const places = rows.flatMap(({ id, figure }) => {
      const game = games.find((each) => each.id === id);
      // Games with the same figure share a place.
      const rank = rows.findIndex((row) => row.figure === figure) + 1;
      return game ? { rank, game, members: isCounted ? figure : undefined } : [];
    });
    return { name, platform, places };
  }

  private async isLarge(): Promise<boolean> {
    const last = this.database.createQueryBuilder(CollectionEntry, 'entry').select('MAX(entry.id)', 'id');
    return ((await this.cache.raw<{ id: number | null }>(last))[0]?.id ?? 0) > LARGE_SITE;
  }

  private lately(key: string, count: () => Promise<Row[]>): Promise<Row[]> {
    const rows = this.recent.get(key) ?? count();
    if (!this.recent.has(key)) this.recent.set(key, rows);
    rows.catch(() => this.recent.delete(key));
    return rows;
  }
}
