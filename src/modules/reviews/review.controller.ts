import { Controller, Get } from '@nestjs/common';
import { Allow, Id, itemView, type Reply, Viewer } from '../../framework';
import { ReviewContent } from './review.content';
import { ReviewPresenter } from './review.presenter';
import { canEdit } from './reviews.policy';

@Controller('reviews/:id')
export class ReviewController {
  constructor(
    private readonly content: ReviewContent,
    private readonly presenter: ReviewPresenter,
  ) {}

  @Get()
  @Allow('guest')
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const review = await this.content.find(viewer, id);
    const [presented] = await this.presenter.present([review]);
    return itemView(this.content, review, {
      title: this.content.describe(review).title,
      review: { ...presented, html: review.html, canEdit: canEdit(viewer, review) },
    });
  }
}
