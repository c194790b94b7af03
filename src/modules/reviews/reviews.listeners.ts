import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, IsNull, Repository } from 'typeorm';
import { chunked, ContentChanged, ContentMerged, Events, insertMissing, OnEvent } from '../../framework';
import { GameParted } from '../games';
import { Rating } from './entities/rating.entity';
import { Review } from './entities/review.entity';
import { Ratings } from './ratings/ratings.service';
import { Tallies } from './ratings/tallies.service';

/** Keeps ratings, reviews and tallies in step with what happens elsewhere. */
@Injectable()
export class ReviewsListeners {
  constructor(
    private readonly events: Events,
    private readonly ratings: Ratings,
    private readonly tallies: Tallies,
    @InjectRepository(Rating) private readonly votes: Repository<Rating>,
    @InjectRepository(Review) private readonly reviews: Repository<Review>,
  ) {}

  /** A review that comes back from the bin, or from hiding, brings its rating along. */
  @OnEvent(ContentChanged, { inTransaction: true })
  async restoreRatings({ type, ids }: ContentChanged): Promise<void> {
    if (type !== 'review') return;
    const unrated = await this.reviews
      .createQueryBuilder('review')
      .where({ id: In(ids), deletedAt: IsNull(), standing: In(['shown', 'pending']) })
      .andWhere(
        'NOT EXISTS (SELECT 1 FROM ratings WHERE gameId = review.gameId AND memberId = review.authorId)',
      )
      .getMany();
    for (const { authorId, gameId, halfStars } of unrated)
      if (authorId) await this.ratings.rate({ id: authorId }, { id: gameId }, halfStars);
  }

  /** A review's title and address hold its game's title. */
  @OnEvent(ContentChanged, { inTransaction: true })
  async followTitles({ type, ids }: ContentChanged): Promise<void> {
    if (type !== 'game') return;
    for (const some of chunked(ids, 500)) await this.announceReviewsOf(some);
  }

  /** Of two ratings by one member the later stays. Both of their reviews do, as nothing that was written is lost. */
  @OnEvent(ContentMerged, { inTransaction: true })
  async followMerge({ from, into }: ContentMerged): Promise<void> {
    if (from.type !== 'game') return;
    const gameId = In([from.id, into.id]);
    const all = await this.votes.find({ where: { gameId }, order: { ratedAt: 'ASC' } });
    const latest = new Map(all.map((rating) => [rating.memberId, { ...rating, gameId: into.id }]));
    await this.votes.delete({ gameId });
    await insertMissing(this.votes, [...latest.values()]);
    const rated =
      'SELECT halfStars FROM ratings WHERE ratings.gameId = reviews.gameId AND memberId = reviews.authorId';
    await this.reviews.update({ gameId: from.id, formerGameId: IsNull() }, { formerGameId: from.id });
    await this.reviews.update({ gameId: from.id }, { gameId: into.id });
    await this.reviews.update({ gameId: into.id }, { halfStars: () => `COALESCE((${rated}), halfStars)` });
    await this.tallies.recount([from.id, into.id]);
    await this.announceReviewsOf([into.id]);
  }

  /** A review takes its rating back with it, unless its author has reviewed both games. */
  @OnEvent(GameParted, { inTransaction: true })
  async followParting({ gameId, fromId }: GameParted): Promise<void> {
    const own = { gameId: fromId, formerGameId: gameId };
    const moved = await this.reviews.findBy({ ...own, deletedAt: IsNull() });
    await this.reviews.update(own, { gameId, formerGameId: null });
    for (const { authorId } of moved) {
      if (!authorId || (await this.reviews.existsBy({ gameId: fromId, authorId }))) continue;
      await this.votes.update({ gameId: fromId, memberId: authorId }, { gameId });
    }
    await this.tallies.recount([gameId, fromId]);
    await this.announceReviewsOf([gameId]);
  }

  private async announceReviewsOf(gameIds: number[]): Promise<void> {
    const reviews = await this.reviews.find({ select: { id: true }, where: { gameId: In(gameIds) } });
    for (const ids of chunked(
      reviews.map(({ id }) => id),
      500,
    ))
      await this.events.announce(new ContentChanged('review', ids));
  }
}
