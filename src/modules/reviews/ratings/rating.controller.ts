import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  Id,
  PageNumber,
  Paginator,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { GameContent, gameLineOf, gamePath } from '../../games';
import { RatingForm } from '../forms/reviews.form';
import { RatingLimit } from '../reviews.policy';
import { STAR_CHOICES, starsOf } from '../stars';
import { Ratings } from './ratings.service';

@Controller()
@Allow('member')
export class RatingController {
  constructor(
    private readonly games: GameContent,
    private readonly ratings: Ratings,
    private readonly paginator: Paginator,
  ) {}

  @Get('account/ratings')
  async ratingsOf(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    const ratings = (await this.paginator.page(this.ratings.by([viewer.id]), page, 50)).map(
      ({ game, halfStars, ratedAt }) => ({
        game: gameLineOf(game),
        stars: starsOf(halfStars / 2),
        ratedAt,
      }),
    );
    return view('own-ratings', { ratings });
  }

  @Post('games/:id/rating')
  @RatingLimit()
  async rate(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(RatingForm) form: Submitted<RatingForm>,
  ): Promise<Reply> {
    const game = await this.games.find(viewer, id);
    if (!form.valid) return view({ form, game: gameLineOf(game), choices: STAR_CHOICES });
    await this.ratings.rate(viewer, game, form.values.halfStars);
    return redirect(gamePath(game)).notice('You gave it {count} star.|You gave it {count} stars.', {
      count: form.values.halfStars / 2,
    });
  }

  @Post('games/:id/rating/delete')
  async withdraw(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const game = await this.games.find(viewer, id);
    await this.ratings.withdraw(viewer, game);
    return redirect(gamePath(game)).notice('Your rating is removed.');
  }
}
