import { Get, Query } from '@nestjs/common';
import { Allow, type Reply, Viewer } from '../../../framework';
import {
  ApiController,
  Documented,
  Paging,
  resource,
  type Shaped,
  Type,
  WRITING_FIELDS,
  WritingApi,
} from '../../api';
import { GameContent } from '../../games';
import type { Review } from '../entities/review.entity';
import { NewReviewForm, ReviewForm } from '../forms/reviews.form';
import { ReviewContent } from '../review.content';
import { canEdit } from '../reviews.policy';
import { Reviews } from '../reviews.service';

const ReviewResource = resource('Review', {
  ...WRITING_FIELDS,
  gameId: Type.Integer(),
  headline: Type.String(),
  halfStars: Type.Integer({ description: 'The rating, in halves of a star: 7 is three and a half.' }),
  hasSpoilers: Type.Boolean({ description: 'The whole text is a spoiler.' }),
});

@ApiController('reviews')
export class ReviewsApiController extends WritingApi<Review, NewReviewForm, ReviewForm> {
  readonly form = NewReviewForm;
  override readonly editForm = ReviewForm;
  readonly resource = ReviewResource;
  protected readonly canEdit = canEdit;

  constructor(
    protected readonly content: ReviewContent,
    protected readonly service: Reviews,
    private readonly games: GameContent,
  ) {
    super();
  }

  @Get()
  @Allow('guest')
  @Documented({
    summary: 'List them, newest first.',
    returns: ReviewResource,
    isPaged: true,
    query: { game: 'A game’s id.' },
  })
  override async index(
    @Viewer() _viewer: Viewer,
    @Paging() paging: Paging,
    @Query('game') game?: string,
  ): Promise<Reply> {
    if (!game) return this.page(this.content.published(), paging);
    const id = /^\d{1,10}$/.test(game) ? Number(game) : 0;
    return this.page(
      this.content.published({ gameId: (await this.games.successorOf(id))?.id ?? id }),
      paging,
    );
  }

  protected override present(reviews: Review[]): Shaped<typeof ReviewResource>[] {
    return reviews.map((review) => {
      const { gameId, title: headline, halfStars, hasSpoilers } = review;
      const excerpt = this.content.describe(review).summary;
      return {
        ...this.replies.writing(this.content, review),
        excerpt,
        gameId,
        headline,
        halfStars,
        hasSpoilers,
      };
    });
  }
}
