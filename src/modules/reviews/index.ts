export { Rating } from './entities/rating.entity';
export { Review } from './entities/review.entity';
export { Tallies } from './ratings/tallies.service';
export { Reviews } from './reviews.service';
export { ReviewsModule } from './reviews.module';
