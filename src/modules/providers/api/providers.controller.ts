import { Get } from '@nestjs/common';
import { Allow, found, Id, type Reply, Viewer } from '../../../framework';
import { ApiController, ApiReplies, Documented, orNull, resource, type Shaped, Type, Url } from '../../api';
import { GameContent, GamePresenter } from '../../games';
import { History } from '../history/history.service';
import { Shops } from '../shops/shops.service';

const Point = Type.Object({ date: Type.String({ format: 'date' }), value: Type.Integer() });

const HistoryResource = resource('GameHistory', {
  prices: Type.Array(Point, { description: 'In minor units, oldest first. Each holds until the next.' }),
  currency: orNull(Type.String()),
  ranks: Type.Array(Point, { description: 'By popularity on this site, oldest first. The best is 1.' }),
});

const ShopsResource = resource('GameShops', {
  links: Type.Array(Type.Object({ name: Type.String(), url: Url, isAffiliate: Type.Boolean() })),
});

@ApiController('games/:id')
@Allow('guest')
export class ProvidersApiController {
  constructor(
    private readonly games: GameContent,
    private readonly presenter: GamePresenter,
    private readonly history: History,
    private readonly shops: Shops,
    private readonly replies: ApiReplies,
  ) {}

  @Get('history')
  @Documented({ summary: 'Get a game’s price and popularity rank over time.', returns: HistoryResource })
  async overTime(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const [game] = await this.presenter.present([await this.games.find(viewer, id)]);
    const { prices, currency = null, ranks } = await this.history.of(found(game));
    return this.replies.one({ prices, currency, ranks } satisfies Shaped<typeof HistoryResource>);
  }

  @Get('shops')
  @Documented({ summary: 'Get the shops that a game’s page links to.', returns: ShopsResource })
  async whereToBuy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const links = await this.shops.linksFor(await this.games.find(viewer, id));
    return this.replies.one({ links } satisfies Shaped<typeof ShopsResource>);
  }
}
