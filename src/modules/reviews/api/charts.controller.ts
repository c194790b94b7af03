import { Get, Param, Query } from '@nestjs/common';
import { Allow, type Reply } from '../../../framework';
import { ApiController, ApiReplies, Documented, orNull, resource, type Shaped, Type, Url } from '../../api';
import { RatingSummary } from '../../games';
import { CHART_LENGTH, CHART_NAMES, Charts } from '../charts/charts.service';

const ChartResource = resource('Chart', {
  places: Type.Array(
    Type.Object({
      rank: Type.Integer(),
      gameId: Type.Integer(),
      title: Type.String(),
      url: Url,
      rating: orNull(RatingSummary),
      members: orNull(Type.Integer({ description: 'Who own the game, or have lately taken it up.' })),
    }),
  ),
});

@ApiController('charts')
@Allow('guest')
export class ChartsApiController {
  constructor(
    private readonly charts: Charts,
    private readonly replies: ApiReplies,
  ) {}

  @Get(':name')
  @Documented({
    summary: `Get the first ${CHART_LENGTH} games of a chart: ${CHART_NAMES.join(', ')}.`,
    returns: ChartResource,
    query: { platform: 'A platform’s slug.' },
  })
  async show(@Param('name') name: string, @Query('platform') platform?: string): Promise<Reply> {
    const places = (await this.charts.find(name, platform)).places.map(({ rank, game, members = null }) => ({
      rank,
      gameId: game.id,
      title: game.title,
      url: this.replies.urlOf(game.path),
      rating: game.rating ?? null,
      members,
    }));
    return this.replies.one({ places } satisfies Shaped<typeof ChartResource>);
  }
}
