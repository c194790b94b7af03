import { Injectable } from '@nestjs/common';
import {
  type Byline,
  Fills,
  panel,
  type Panel,
  phrase,
  QueryCache,
  Shared,
  type Viewer,
} from '../../framework';
import { barChart } from '../../framework/charts';
import { keyOfContext, SharedViews } from '../../framework/view';
import { PROFILE } from '../auth';
import { GAME_GLANCE, GAME_SECTIONS, type GameView } from '../games';
import { HOME } from '../home';
import { Ratings } from './ratings/ratings.service';
import { Tallies } from './ratings/tallies.service';
import { ReviewContent } from './review.content';
import { ReviewPresenter, type ReviewView } from './review.presenter';
import { reviewPath } from './reviews.paths';
import { STAR_CHOICES, starsOf } from './stars';

@Injectable()
export class ReviewsPanels {
  constructor(
    private readonly shared: SharedViews,
    private readonly content: ReviewContent,
    private readonly presenter: ReviewPresenter,
    private readonly ratings: Ratings,
    private readonly tallies: Tallies,
    private readonly cache: QueryCache,
  ) {}

  @Fills(GAME_GLANCE, { order: 10 })
  @Shared()
  async verdict(_viewer: Viewer, game: GameView): Promise<Panel> {
    return panel('reviews/glance', { game, ...(await this.reviewsOf(game)) });
  }

  @Fills(GAME_SECTIONS, { order: 10 })
  async ratingsAndReviews(viewer: Viewer, game: GameView): Promise<Panel> {
    const own = await this.cache.remember(`rating ${viewer.id} ${game.id}`, () =>
      this.ratings.ownOf(viewer, game),
    );
    const { halfStars, reviewId } = own ?? {};
    if (reviewId) return this.section(game, halfStars, reviewPath({ id: reviewId, game }));
    // It looks the same to all who gave the same stars and wrote no review.
    return this.shared.for(viewer, `ratings ${halfStars ?? ''} ${keyOfContext(game)}`, () =>
      this.section(game, halfStars),
    );
  }

  @Fills(HOME, { order: 28 })
  @Shared()
  async frontPage(): Promise<Panel | undefined> {
    const reviews = await this.presenter.latest(this.content.published(), 3);
    return reviews.length > 0 ? panel('reviews/front-page', { reviews }) : undefined;
  }

  @Fills(PROFILE, { order: 15 })
  async byMember(_viewer: Viewer, member: Byline): Promise<Panel | undefined> {
    const reviews = await this.presenter.latest(this.content.published({ authorId: member.id }), 3);
    return reviews.length > 0 ? panel('reviews/profile', { reviews, member }) : undefined;
  }

  private async section(game: GameView, halfStars?: number, ownReviewPath?: string): Promise<Panel> {
    const histogram = await this.tallies.histogramOf(game);
    const bars = STAR_CHOICES.map(({ stars }, index) => ({
      label: phrase('{count} star|{count} stars', { count: stars }),
      value: histogram[index] ?? 0,
    }));
    return panel('reviews/section', {
      game,
      ...(await this.reviewsOf(game)),
      stars: game.rating && starsOf(game.rating.average),
      histogram: barChart(bars.reverse()),
      choices: STAR_CHOICES,
      own: halfStars && { halfStars },
      ownReviewPath,
    });
  }

  private async reviewsOf({ id: gameId }: GameView): Promise<{ reviews: ReviewView[]; total: number }> {
    return {
      reviews: await this.presenter.latest(this.content.published({ gameId }), 3),
      total: await this.cache.count(this.content.published({ gameId })),
    };
  }
}
