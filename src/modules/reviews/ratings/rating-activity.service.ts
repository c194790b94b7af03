import { Injectable } from '@nestjs/common';
import { panel, phrase, type Viewer } from '../../../framework';
import { withByline } from '../../auth';
import { collectionVisibleTo } from '../../collections';
import { type Activity, ActivitySource } from '../../friends';
import { gameLineOf } from '../../games';
import { hasReview } from '../review.content';
import { Ratings } from './ratings.service';

/** Ratings without a review, which are as private as the collection. A review is public, like any writing. */
@Injectable()
export class RatingActivity extends ActivitySource {
  constructor(private readonly ratings: Ratings) {
    super();
  }

  async latest(viewer: Viewer, friendIds: number[], limit: number): Promise<Activity[]> {
    const ratings = await withByline(this.ratings.by(friendIds), 'member')
      .andWhere(`NOT ${hasReview('rating.memberId', 'rating.gameId')}`)
      .andWhere(collectionVisibleTo(viewer, 'rating.memberId'))
      .limit(limit)
      .getMany();
    return ratings.map(({ member, game, halfStars, ratedAt }) => {
      const shown = gameLineOf(game);
      return {
        member,
        date: ratedAt,
        label: phrase('Gave {count} star|Gave {count} stars', { count: halfStars / 2 }),
        title: shown.title,
        path: shown.path,
        picture: panel('games/cover', shown),
      };
    });
  }
}
