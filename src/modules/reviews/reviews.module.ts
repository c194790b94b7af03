import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { WritingModule } from '../writing';
import { ChartsApiController } from './api/charts.controller';
import { RatingsApiController } from './api/ratings.controller';
import { ReviewsApiController } from './api/reviews.controller';
import { ChartsController } from './charts/charts.controller';
import { Charts } from './charts/charts.service';
import { Rankings } from './charts/rankings.service';
import { Rating } from './entities/rating.entity';
import { Review } from './entities/review.entity';
import { Tally } from './entities/tally.entity';
import { GameReviewsController } from './game-reviews.controller';
import { ManageReviewsController } from './manage-reviews.controller';
import { CreateReviews1797710200000 } from './migrations/1797710200000-create-reviews';
import { AddFormerGamesToReviews1798700000300 } from './migrations/1798700000300-add-former-games-to-reviews';
import { DepartedRaters } from './ratings/departed-raters.service';
import { RatingActivity } from './ratings/rating-activity.service';
import { RatingController } from './ratings/rating.controller';
import { Ratings } from './ratings/ratings.service';
import { Tallies } from './ratings/tallies.service';
import { ReviewDeletionController } from './review-deletion.controller';
import { ReviewEditorController } from './review-editor.controller';
import { ReviewContent } from './review.content';
import { ReviewController } from './review.controller';
import { ReviewPresenter } from './review.presenter';
import { ReviewsController } from './reviews.controller';
import { ReviewsDoctor } from './reviews.doctor';
import { ReviewsListeners } from './reviews.listeners';
import { ReviewsPanels } from './reviews.panels';
import * as paths from './reviews.paths';
import { Reviews } from './reviews.service';

@Feature({
  name: 'reviews',
  requires: [
    'api',
    'auth',
    'collections',
    'comments',
    'editor',
    'feeds',
    'games',
    'media',
    'moderation',
    'writing',
  ],
  optional: { label: 'Reviews', description: 'Members rate and review games, and the charts rank them.' },
  entities: [Rating, Review, Tally],
  migrations: [CreateReviews1797710200000, AddFormerGamesToReviews1798700000300],
  paths,
  menu: [
    { menu: 'footer', label: 'Reviews', path: paths.reviewsPath(), order: 32 },
    { menu: 'footer', label: 'Charts', path: paths.gameChartsPath(), order: 33 },
    { menu: 'account', group: 'content', label: 'Ratings', path: paths.ownRatingsPath(), order: 30 },
    { menu: 'admin', group: 'games', label: 'Reviews', path: paths.manageReviewsPath(), order: 20 },
  ],
})
@Module({
  imports: [WritingModule],
  controllers: [
    ChartsApiController,
    ChartsController,
    GameReviewsController,
    ManageReviewsController,
    RatingController,
    RatingsApiController,
    ReviewController,
    ReviewDeletionController,
    ReviewEditorController,
    ReviewsApiController,
    ReviewsController,
  ],
  providers: [
    Charts,
    Rankings,
    DepartedRaters,
    RatingActivity,
    Ratings,
    ReviewContent,
    ReviewPresenter,
    Reviews,
    ReviewsDoctor,
    ReviewsListeners,
    ReviewsPanels,
    Tallies,
  ],
})
export class ReviewsModule {}
