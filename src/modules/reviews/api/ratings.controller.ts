import { Delete, Get, Patch } from '@nestjs/common';
import { Allow, Form, Id, problemsWith, type Reply, type Submitted, Viewer } from '../../../framework';
import { ApiController, ApiReplies, Documented, orNull, resource, type Shaped, Type } from '../../api';
import { type Game, GameContent } from '../../games';
import { RatingForm } from '../forms/reviews.form';
import { Ratings } from '../ratings/ratings.service';
import { Tallies } from '../ratings/tallies.service';
import { RatingLimit } from '../reviews.policy';
import { averageOf, STAR_CHOICES, votesIn } from '../stars';

const RatingResource = resource('Rating', {
  average: orNull(Type.Number({ description: 'In stars.' })),
  count: Type.Integer(),
  histogram: Type.Array(Type.Object({ stars: Type.Number(), count: Type.Integer() })),
  yours: orNull(Type.Number({ description: 'In stars.' })),
});

@ApiController('games/:id/rating')
export class RatingsApiController {
  constructor(
    private readonly games: GameContent,
    private readonly ratings: Ratings,
    private readonly tallies: Tallies,
    private readonly replies: ApiReplies,
  ) {}

  @Get()
  @Allow('guest')
  @Documented({ summary: 'Get a game’s ratings, and your own.', returns: RatingResource })
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.replies.one(await this.present(viewer, await this.games.find(viewer, id)));
  }

  @Patch()
  @Allow('member')
  @RatingLimit()
  @Documented({
    summary: 'Rate a game, in halves of a star: 7 is three and a half.',
    returns: RatingResource,
    takes: RatingForm,
  })
  async rate(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(RatingForm) form: Submitted<RatingForm>,
  ): Promise<Reply> {
    const game = await this.games.find(viewer, id);
    if (!form.valid) return problemsWith(form);
    await this.ratings.rate(viewer, game, form.values.halfStars);
    return this.replies.one(await this.present(viewer, game));
  }

  @Delete()
  @Allow('member')
  @Documented({ summary: 'Remove your rating of a game.' })
  async withdraw(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    await this.ratings.withdraw(viewer, await this.games.find(viewer, id));
    return this.replies.nothing();
  }

  private async present(viewer: Viewer, game: Game): Promise<Shaped<typeof RatingResource>> {
    const histogram = await this.tallies.histogramOf(game);
    const own = await this.ratings.ownOf(viewer, game);
    const count = votesIn(histogram);
    return {
      average: count > 0 ? averageOf(histogram) : null,
      count,
      histogram: STAR_CHOICES.map(({ stars }, index) => ({ stars, count: histogram[index] ?? 0 })),
      yours: own ? own.halfStars / 2 : null,
    };
  }
}
