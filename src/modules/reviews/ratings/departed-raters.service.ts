import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { chunked, Database, insertMissing, OnEvent } from '../../../framework';
import { MemberLeaving } from '../../auth';
import { Game } from '../../games';
import { SpammerRemoved, SpammerRestored } from '../../moderation';
import { Rating } from '../entities/rating.entity';
import { Tallies } from './tallies.service';

const KEPT_RATINGS = 'reviews.ratings';
const GAMES_AT_A_TIME = 100;

type KeptRating = { gameId: number; halfStars: number; ratedAt: string };

/** A member's ratings stop counting when they leave, or are removed as a spammer. */
@Injectable()
export class DepartedRaters {
  constructor(
    private readonly database: Database,
    private readonly tallies: Tallies,
    @InjectRepository(Rating) private readonly ratings: Repository<Rating>,
  ) {}

  @OnEvent(MemberLeaving, { inTransaction: true })
  async withdraw({ memberId }: { memberId: number }): Promise<Rating[]> {
    const ratings = await this.ratings.findBy({ memberId });
    await this.recounting(ratings, () => this.ratings.delete({ memberId }));
    return ratings;
  }

  @OnEvent(SpammerRemoved, { inTransaction: true })
  async setAside(event: SpammerRemoved): Promise<void> {
    event.keep(KEPT_RATINGS, await this.withdraw(event));
  }

  /** Their games may have been merged meanwhile. */
  @OnEvent(SpammerRestored, { inTransaction: true })
  async putBack(event: SpammerRestored): Promise<void> {
    for (const kept of chunked(event.kept<KeptRating[]>(KEPT_RATINGS) ?? [], GAMES_AT_A_TIME)) {
      const games = await this.database
        .getRepository(Game)
        .findBy({ id: In(kept.map(({ gameId }) => gameId)) });
      const idsNow = new Map(games.map(({ id, mergedIntoId }) => [id, mergedIntoId ?? id]));
      const ratings = kept.flatMap(({ gameId: id, halfStars, ratedAt }) => {
        const gameId = idsNow.get(id);
        return gameId ? { gameId, halfStars, memberId: event.memberId, ratedAt: new Date(ratedAt) } : [];
      });
      await this.recounting(ratings, () => insertMissing(this.ratings, ratings));
    }
  }

  private async recounting(ratings: { gameId: number }[], change: () => Promise<unknown>): Promise<void> {
    const gameIds = ratings.map(({ gameId }) => gameId).sort((a, b) => a - b);
    for (const id of gameIds) await this.database.lock(Game, id);
    await change();
    for (const some of chunked(gameIds, GAMES_AT_A_TIME)) await this.tallies.recount(some);
  }
}
