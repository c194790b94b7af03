import { Controller } from '@nestjs/common';
import { Viewer } from '../../framework';
import { gamePath } from '../games';
import { DeletionController } from '../writing';
import type { Review } from './entities/review.entity';
import { ReviewContent } from './review.content';
import { canEdit } from './reviews.policy';

@Controller('reviews/:id')
export class ReviewDeletionController extends DeletionController<Review> {
  protected readonly canDelete = canEdit;
  protected readonly pathAfter = (_viewer: Viewer, { game }: Review): string => gamePath(game);

  constructor(protected readonly content: ReviewContent) {
    super();
  }
}
