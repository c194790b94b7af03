import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, Not, Repository } from 'typeorm';
import { QueryCache } from '../../../framework';
import type { Point } from '../../../framework/charts';
import type { GameView } from '../../games';
import { PricePoint } from '../entities/price-point.entity';
import { RankPoint } from '../entities/rank-point.entity';
import { RefreshRun } from '../entities/refresh-run.entity';

const MOST_POINTS = 365;

/** Oldest first. A value holds until the next, and the last point is the last day that it is known for. */
export interface GameHistory {
  /** In the latest currency. */
  prices: Point[];
  currency?: string;
  ranks: Point[];
}

@Injectable()
export class History {
  constructor(
    private readonly cache: QueryCache,
    @InjectRepository(PricePoint) private readonly prices: Repository<PricePoint>,
    @InjectRepository(RankPoint) private readonly ranks: Repository<RankPoint>,
    @InjectRepository(RefreshRun) private readonly runs: Repository<RefreshRun>,
  ) {}

  async of({ id: gameId, price }: Pick<GameView, 'id' | 'price'>): Promise<GameHistory> {
    const [prices, ranks] = [await this.latest(this.prices, gameId), await this.latest(this.ranks, gameId)];
    const last = prices.at(-1);
    const points = prices
      .filter(({ currency }) => currency === last?.currency)
      .map(({ day, amount }) => ({ date: day, value: amount }));
    const refreshedOn = last && price?.amount === last.amount && (await this.lastRefresh());
    if (refreshedOn && refreshedOn > last.day) points.push({ date: refreshedOn, value: last.amount });
    return {
      prices: points,
      currency: last?.currency,
      ranks: ranks
        .filter(({ place }, index) => place !== ranks[index - 1]?.place || index === ranks.length - 1)
        .map(({ day, place }) => ({ date: day, value: place })),
    };
  }

  private async latest<Row extends { gameId: number }>(
    points: Repository<Row>,
    gameId: number,
  ): Promise<Row[]> {
    const query = points.createQueryBuilder('point').where({ gameId }).orderBy('point.day', 'DESC');
    return (await this.cache.many(query.limit(MOST_POINTS))).toReversed();
  }

  private async lastRefresh(): Promise<string | undefined> {
    const done = this.runs.createQueryBuilder('run').where({ report: Not(IsNull()) });
    return (await this.cache.many(done.orderBy('run.day', 'DESC').limit(1)))[0]?.day;
  }
}
