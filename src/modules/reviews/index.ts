export { Rating } from './entities/rating.entity';
export { Review } from './entities/review.entity';
export { Tallies } from './ratings/tallies.service';
export { ReviewsModule } from './reviews.module';
export { Reviews } from './reviews.service';
