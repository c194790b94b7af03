import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { type Byline, type Page, Paginator, QueryCache } from '../../framework';
import { bylineOf } from '../auth';
import { CommentCounts } from '../comments';
import { type GameLine, gameLineOf } from '../games';
import type { Review } from './entities/review.entity';
import { reviewPath } from './reviews.paths';
import { type Stars, starsOf } from './stars';

export interface ReviewView extends Pick<
  Review,
  'id' | 'authorId' | 'standing' | 'hasSpoilers' | 'createdAt'
> {
  path: string;
  headline: string;
  /** Empty where the whole text is a spoiler. */
  excerpt: string;
  stars: Stars;
  game: GameLine;
  author: Byline | null;
  isEdited: boolean;
  isDeleted: boolean;
  commentCount: number;
}

@Injectable()
export class ReviewPresenter {
  constructor(
    private readonly commentCounts: CommentCounts,
    private readonly paginator: Paginator,
    private readonly cache: QueryCache,
  ) {}

  async present(reviews: Review[]): Promise<ReviewView[]> {
    const commentCountOf = await this.commentCounts.load('review', reviews);
    return reviews.map((review) => {
      const { id, authorId, standing, hasSpoilers, createdAt } = review;
      return {
        id,
        authorId,
        standing,
        hasSpoilers,
        createdAt,
        path: reviewPath(review),
        headline: review.title,
        excerpt: hasSpoilers ? '' : review.excerpt,
        stars: starsOf(review.halfStars / 2),
        game: gameLineOf(review.game),
        author: bylineOf(review.author),
        isEdited: review.version > 1,
        isDeleted: review.deletedAt !== null,
        commentCount: commentCountOf(review),
      };
    });
  }

  async page(query: SelectQueryBuilder<Review>, number: number): Promise<Page<ReviewView>> {
    const page = await this.paginator.page(query, number);
    return page.withItems(await this.present(page.items));
  }

  /** For a query that is the same for every viewer. */
  async latest(query: SelectQueryBuilder<Review>, count: number): Promise<ReviewView[]> {
    return this.present(await this.cache.many(query.limit(count)));
  }
}
