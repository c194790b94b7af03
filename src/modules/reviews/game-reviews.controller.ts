import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  GUEST,
  Id,
  PageNumber,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { Posting } from '../auth';
import { FeedFormat, Feeds } from '../feeds';
import { type Game, GameContent, gameLineOf } from '../games';
import { ReviewForm } from './forms/reviews.form';
import { Ratings } from './ratings/ratings.service';
import { ReviewContent } from './review.content';
import { ReviewPresenter } from './review.presenter';
import { editReviewPath, gameReviewsPath, reviewPath } from './reviews.paths';
import { Reviews } from './reviews.service';
import { STAR_CHOICES } from './stars';

@Controller('games/:id/reviews')
export class GameReviewsController {
  constructor(
    private readonly settings: Settings,
    private readonly games: GameContent,
    private readonly content: ReviewContent,
    private readonly reviews: Reviews,
    private readonly ratings: Ratings,
    private readonly presenter: ReviewPresenter,
    private readonly feeds: Feeds,
  ) {}

  @Get()
  @Allow('guest')
  async ofGame(@Viewer() viewer: Viewer, @Id() id: number, @PageNumber() page: number): Promise<Reply> {
    const successor = await this.games.successorOf(id);
    if (successor) return redirect(gameReviewsPath(successor)).permanently();
    const game = gameLineOf(await this.games.find(viewer, id));
    return view('game', {
      game,
      reviews: await this.presenter.page(this.content.published({ gameId: id }), page),
    });
  }

  @Get('feed.:format')
  @Allow('guest')
  async feed(@Id() id: number, @FeedFormat() format: FeedFormat): Promise<Reply> {
    const game = await this.games.find(GUEST, id);
    const query = this.content.published({ gameId: game.id });
    const title = this.settings.locale.t('Reviews of {game}', { game: game.title });
    return this.feeds.of(format, { title, path: gameReviewsPath(game), type: this.content, query });
  }

  @Get('new')
  @Allow('member')
  async new(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const game = await this.games.find(viewer, id);
    const own = await this.ratings.ownOf(viewer, game);
    if (own?.reviewId) return redirect(editReviewPath({ id: own.reviewId }));
    return this.showForm(game, formFor(ReviewForm, { halfStars: own?.halfStars }));
  }

  @Post('new')
  @Allow('member')
  @Posting()
  async create(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(ReviewForm) form: Submitted<ReviewForm>,
  ): Promise<Reply> {
    const game = await this.games.find(viewer, id);
    if (!form.valid) return this.showForm(game, form);
    const review = await this.reviews.write(viewer, { ...form.values, gameId: game.id });
    const reply = redirect(reviewPath({ id: review.id, game }));
    return review.standing === 'pending'
      ? reply.notice('Thank you. Your review will appear once a moderator has approved it.')
      : reply.notice('Review published.');
  }

  private showForm(game: Game, form: FormState<ReviewForm>): Reply {
    return view('form', { form, game: gameLineOf(game), choices: STAR_CHOICES });
  }
}
