import { Line, MAX_TITLE_LENGTH, OneOf, Paragraphs } from '../../../framework';
import { HALF_STARS } from '../stars';

export class RatingForm {
  @OneOf(HALF_STARS)
  halfStars = 0;
}

export class ReviewForm extends RatingForm {
  @Line({ max: MAX_TITLE_LENGTH, optional: true })
  headline = '';

  @Paragraphs({ max: 50_000 })
  body = '';

  hasSpoilers = false;

  version = 0;
}

export class NewReviewForm extends ReviewForm {
  gameId = 0;
}
