import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, Repository, type SelectQueryBuilder } from 'typeorm';
import { type Description, GUEST, Settings, type Viewer } from '../../framework';
import { SPOILER_PLACEHOLDER } from '../../framework/markup';
import { withGame } from '../games';
import { WritingType } from '../writing';
import { Review } from './entities/review.entity';
import { reviewPath } from './reviews.paths';
import { canEdit } from './reviews.policy';

type ReviewQuery = SelectQueryBuilder<Review>;

@Injectable()
export class ReviewContent extends WritingType<Review> {
  readonly name = 'review';
  readonly label = 'Reviews';
  override readonly takes = ['comments'];
  override readonly canEdit = canEdit;
  override readonly textFields = ['title', 'hasSpoilers'];

  constructor(
    private readonly settings: Settings,
    @InjectRepository(Review) readonly items: Repository<Review>,
  ) {
    super();
  }

  override all(): ReviewQuery {
    return withGame(super.all(), 'game');
  }

  override visibleTo(viewer: Viewer): ReviewQuery {
    return super.visibleTo(viewer).andWhere('game.mergedIntoId IS NULL');
  }

  /** A review that its author has replaced cannot come back beside the new one. One that a merge brought is no replacement. */
  override inBinOf(viewer: Viewer): ReviewQuery {
    const replaces = `AND (own.createdAt >= review.deletedAt
      OR COALESCE(own.formerGameId, own.gameId) = COALESCE(review.formerGameId, review.gameId))`;
    return super.inBinOf(viewer).andWhere(`NOT ${hasReview('review.authorId', 'review.gameId', replaces)}`);
  }

  /** The public ones of a game or of an author, newest first. */
  published(where: { gameId?: number; authorId?: number } = {}): ReviewQuery {
    return this.listedFor(GUEST).andWhere(where);
  }

  /** Whatever its standing. */
  ownOf({ id }: Viewer, game: { id: number }): Promise<Review | null> {
    const where = { authorId: id, gameId: game.id, deletedAt: IsNull() };
    return this.items.findOne({ where, order: { id: 'DESC' } });
  }

  describe(review: Review): Description {
    const { title: headline, hasSpoilers, html, game } = review;
    return {
      ...this.writtenOf(review),
      // Marked like any spoiler, the text is left out of feeds, mail and search results.
      ...(hasSpoilers && {
        summary: SPOILER_PLACEHOLDER,
        html: html && `<div class="spoiler" tabindex="0">${html}</div>`,
      }),
      title: headline
        ? this.settings.locale.t('Review of {game}: {headline}', { game: game.title, headline })
        : this.settings.locale.t('Review of {game}', { game: game.title }),
      path: reviewPath(review),
    };
  }
}

/** An SQL condition on two columns: the member has a review of the game that is not in the bin. */
export const hasReview = (memberId: string, gameId: string, condition = ''): string =>
  `EXISTS (SELECT 1 FROM reviews own WHERE own.authorId = ${memberId} AND own.gameId = ${gameId} AND own.deletedAt IS NULL ${condition})`;
