import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { groupBy, QueryCache } from '../../../framework';
import { type GameRating, GameRatings } from '../../games';
import { Rating } from '../entities/rating.entity';
import { Tally } from '../entities/tally.entity';
import { averageOf, HALF_STARS, type Histogram, scoreOf, votesIn } from '../stars';

type Item = { id: number };

/** What each game's ratings come to, so that no page has to count them. */
@Injectable()
export class Tallies extends GameRatings {
  constructor(
    private readonly cache: QueryCache,
    @InjectRepository(Rating) private readonly ratings: Repository<Rating>,
    @InjectRepository(Tally) private readonly tallies: Repository<Tally>,
  ) {
    super();
  }

  async load(games: Item[]): Promise<(game: Item) => GameRating | undefined> {
    const tallies = await this.of(games);
    return ({ id }) => {
      const histogram = tallies.find(({ gameId }) => gameId === id)?.histogram;
      return histogram && { average: averageOf(histogram), count: votesIn(histogram) };
    };
  }

  async histogramOf(game: Item): Promise<Histogram> {
    return (await this.of([game]))[0]?.histogram ?? HALF_STARS.map(() => 0);
  }

  /** The caller holds the games' locks. */
  async recount(gameIds: number[]): Promise<void> {
    const counted = await this.count(gameIds);
    await this.tallies.delete({ gameId: In(gameIds) });
    if (counted.length > 0) await this.tallies.insert(counted);
  }

  /** The tallies as they should be. */
  async count(gameIds: number[]): Promise<Tally[]> {
    const rows = await this.ratings
      .createQueryBuilder('rating')
      .select(['rating.gameId AS gameId', 'rating.halfStars AS halfStars', 'COUNT(*) AS votes'])
      .where({ gameId: In(gameIds) })
      .groupBy('rating.gameId, rating.halfStars')
      .getRawMany<{ gameId: number; halfStars: number; votes: number }>();
    return [...groupBy(rows, ({ gameId }) => gameId)].map(([gameId, counts]) => {
      const histogram = HALF_STARS.map(
        (each) => counts.find(({ halfStars }) => halfStars === each)?.votes ?? 0,
      );
      return { gameId, histogram, score: scoreOf(histogram) };
    });
  }

  private async of(games: Item[]): Promise<Tally[]> {
    if (games.length === 0) return [];
    return this.cache.many(
      this.tallies.createQueryBuilder('tally').where({ gameId: In(games.map(({ id }) => id)) }),
    );
  }
}
