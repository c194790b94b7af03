import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { Database, insertMissing, isGuest, phrase, Refusal, type Viewer } from '../../../framework';
import { Game, GameContent } from '../../games';
import { Rating } from '../entities/rating.entity';
import { ReviewContent } from '../review.content';
import { Tallies } from './tallies.service';

type Item = { id: number };

export interface OwnRating {
  halfStars: number;
  /** Not of a review that a moderator has hidden. */
  reviewId: number | null;
}

@Injectable()
export class Ratings {
  constructor(
    private readonly database: Database,
    private readonly games: GameContent,
    private readonly reviews: ReviewContent,
    private readonly tallies: Tallies,
    @InjectRepository(Rating) private readonly ratings: Repository<Rating>,
  ) {}

  /** With their games, newest first. */
  by(memberIds: number[]): SelectQueryBuilder<Rating> {
    return this.ratings
      .createQueryBuilder('rating')
      .leftJoin('rating.game', 'game')
      .addSelect(['game.id', 'game.title', 'game.releaseDate', 'game.cover'])
      .where('rating.memberId IN (:...memberIds) AND game.mergedIntoId IS NULL', { memberIds })
      .orderBy({ 'rating.ratedAt': 'DESC', 'rating.gameId': 'DESC' });
  }

  async ownOf(viewer: Viewer, game: Item): Promise<OwnRating | undefined> {
    if (isGuest(viewer)) return undefined;
    return this.ratings
      .createQueryBuilder('rating')
      .select('rating.halfStars', 'halfStars')
      .addSelect(
        `(SELECT MAX(own.id) FROM reviews own WHERE own.authorId = rating.memberId AND own.gameId = rating.gameId
          AND own.deletedAt IS NULL AND own.standing <> 'hidden')`,
        'reviewId',
      )
      .where({ gameId: game.id, memberId: viewer.id })
      .getRawOne<OwnRating>();
  }

  /** It takes the place of the member's earlier rating, on their review too. */
  rate(member: Item, game: Item, halfStars: number): Promise<void> {
    const key = { gameId: game.id, memberId: member.id };
    return this.inTurn(game, async () => {
      if (await this.ratings.existsBy({ ...key, halfStars })) return;
      await this.ratings.delete(key);
      await insertMissing(this.ratings, [{ ...key, halfStars, ratedAt: new Date() }]);
      await this.reviews.items.update({ gameId: game.id, authorId: member.id }, { halfStars });
      await this.tallies.recount([game.id]);
    });
  }

  withdraw(member: Viewer, game: Item): Promise<void> {
    return this.inTurn(game, async () => {
      if ((await this.ownOf(member, game))?.reviewId)
        throw new Refusal(phrase('Your review needs its rating. Delete the review first.'), { status: 409 });
      await this.ratings.delete({ gameId: game.id, memberId: member.id });
      await this.tallies.recount([game.id]);
    });
  }

  /** One change at a time to a game's ratings and reviews, and none once it has been merged. */
  inTurn<Result>(game: Item, work: () => Promise<Result>): Promise<Result> {
    return this.database.atomically(async () => {
      await this.database.lock(Game, game.id);
      if (await this.games.successorOf(game.id))
        throw new Refusal(phrase('This game has just been merged into another.'), { status: 409 });
      return work();
    });
  }
}
