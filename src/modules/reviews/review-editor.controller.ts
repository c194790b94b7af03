import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { gameLineOf } from '../games';
import { EDIT_HELD, HeldEdits, type Revised } from '../writing';
import type { Review } from './entities/review.entity';
import { ReviewForm } from './forms/reviews.form';
import { ReviewContent } from './review.content';
import { reviewPath } from './reviews.paths';
import { canChangeStars, canEdit } from './reviews.policy';
import { Reviews } from './reviews.service';
import { STAR_CHOICES } from './stars';

@Controller('reviews/:id')
@Allow('member')
export class ReviewEditorController {
  constructor(
    private readonly content: ReviewContent,
    private readonly reviews: Reviews,
    private readonly heldEdits: HeldEdits,
  ) {}

  @Get('edit')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const saved = await this.content.findPermitted(viewer, id, canEdit);
    const review = await this.heldEdits.asEditedBy(this.content, viewer, saved);
    return this.showForm(
      viewer,
      review,
      formFor(ReviewForm, await this.reviews.formValuesOf(viewer, review)),
    );
  }

  @Post('edit')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(ReviewForm) form: Submitted<ReviewForm>,
  ): Promise<Reply> {
    const review = await this.content.findPermitted(viewer, id, canEdit);
    // The stars can be changed on the game's page, which makes no new version.
    await form.mergeWith({ halfStars: review.halfStars });
    if (!form.valid) return this.showForm(viewer, review, form);
    // Staff are shown no stars to choose from.
    const { halfStars } = canChangeStars(viewer, review) ? form.values : review;
    const { standing, isEditHeld } = await this.reviews.revise(viewer, review, { ...form.values, halfStars });
    const reply = redirect(reviewPath(review));
    if (isEditHeld) return reply.notice(EDIT_HELD);
    return standing === 'pending'
      ? reply.notice('Review saved. It will appear once a moderator has approved it.')
      : reply.notice('Review saved.');
  }

  private showForm(viewer: Viewer, review: Revised<Review>, form: FormState<ReviewForm>): Reply {
    const choices = canChangeStars(viewer, review) && STAR_CHOICES;
    return view('form', {
      form,
      choices,
      game: gameLineOf(review.game),
      savedPath: reviewPath(review),
      isEditHeld: review.isEditHeld,
    });
  }
}
