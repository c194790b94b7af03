import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { Checks, chunked, Database, type Finding } from '../../framework';
import { MEND_ADVICE } from '../../framework/doctor';
import { Game } from '../games';
import { Tally } from './entities/tally.entity';
import { Tallies } from './ratings/tallies.service';

@Injectable()
export class ReviewsDoctor {
  constructor(
    private readonly database: Database,
    private readonly tallies: Tallies,
  ) {}

  @Checks('counters')
  async talliesAreRight(): Promise<Finding[]> {
    const rated = await this.database.query<{ gameId: number }[]>(
      'SELECT gameId FROM ratings UNION SELECT gameId FROM rating_tallies ORDER BY gameId',
    );
    // A rating that is made between two readings looks like a fault, but only once.
    const wrong = await this.wrongAmong(await this.wrongAmong(rated.map(({ gameId }) => gameId)));
    if (wrong.length === 0) return [];
    return [
      {
        problem: `The average rating is wrong for ${wrong.length} of the games.`,
        advice: MEND_ADVICE,
        mend: () => this.recount(wrong),
      },
    ];
  }

  private async wrongAmong(gameIds: number[]): Promise<number[]> {
    const wrong: number[] = [];
    for (const some of chunked(gameIds, 500)) {
      const stored = await this.database.getRepository(Tally).findBy({ gameId: In(some) });
      const counted = await this.tallies.count(some);
      const figuresOf = (tallies: Tally[], id: number): unknown[] =>
        tallies.filter(({ gameId }) => gameId === id).map(({ score, histogram }) => [score, histogram]);
      wrong.push(...some.filter((id) => !isDeepStrictEqual(figuresOf(stored, id), figuresOf(counted, id))));
    }
    return wrong;
  }

  private async recount(gameIds: number[]): Promise<void> {
    for (const some of chunked(gameIds, 100)) {
      await this.database.atomically(async () => {
        for (const id of some) await this.database.lock(Game, id);
        await this.tallies.recount(some);
      });
    }
  }
}
