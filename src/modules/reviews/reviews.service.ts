import { Injectable } from '@nestjs/common';
import { Database, GUEST, phrase, Refusal, refuse, type Viewer } from '../../framework';
import { GameContent } from '../games';
import { type Revised, Writings } from '../writing';
import type { Review } from './entities/review.entity';
import type { NewReviewForm, ReviewForm } from './forms/reviews.form';
import { Ratings } from './ratings/ratings.service';
import { ReviewContent } from './review.content';
import { canChangeStars } from './reviews.policy';

const ONE_ALREADY = phrase('You have reviewed this game already. Edit that review instead.');
const HIDDEN = phrase('A moderator has hidden your review of this game, so you cannot write another.');

@Injectable()
export class Reviews {
  constructor(
    private readonly database: Database,
    private readonly content: ReviewContent,
    private readonly games: GameContent,
    private readonly ratings: Ratings,
    private readonly writings: Writings,
  ) {}

  async write(author: Viewer, form: NewReviewForm): Promise<Review> {
    const gameId = (await this.games.successorOf(form.gameId))?.id ?? form.gameId;
    const { halfStars, headline: title, body, hasSpoilers } = form;
    const game = { id: gameId };
    if (!(await this.games.isVisible(GUEST, gameId))) refuse('gameId', phrase('There is no such game.'));
    return this.database.atomically(async () => {
      // Before the game, as the erasure of an account takes the two in this order.
      await this.writings.lockWriter(author);
      return this.ratings.inTurn(game, async () => {
        const earlier = await this.content.ownOf(author, game);
        if (earlier) throw new Refusal(earlier.standing === 'hidden' ? HIDDEN : ONE_ALREADY, { status: 409 });
        await this.ratings.rate(author, game, halfStars);
        return this.writings.create(this.content, author, { gameId, halfStars, title, body, hasSpoilers });
      });
    });
  }

  revise(editor: Viewer, review: Review, form: ReviewForm): Promise<Revised<Review>> {
    const { halfStars, headline: title, body, hasSpoilers, version } = form;
    if (!canChangeStars(editor, review) && halfStars !== review.halfStars)
      refuse('halfStars', phrase('Only its author can change the stars of a review.'));
    return this.ratings.inTurn(review.game, async () => {
      if (canChangeStars(editor, review)) await this.ratings.rate(editor, review.game, halfStars);
      return this.writings.revise(this.content, editor, review, { title, body, hasSpoilers, version });
    });
  }

  formValuesOf(
    _editor: Viewer,
    { title, halfStars, body, hasSpoilers, version }: Review,
  ): Promise<ReviewForm> {
    return Promise.resolve({ headline: title, halfStars, body, hasSpoilers, version });
  }
}
