import { Get, Query } from '@nestjs/common';
import { Allow, Id, type QueryValues, type Reply, SearchText, Settings, Viewer } from '../../../framework';
import {
  ApiController,
  ApiReplies,
  Documented,
  orNull,
  Paging,
  resource,
  type Shaped,
  Type,
  Url,
} from '../../api';
import { Catalogue } from '../catalogue.service';
import type { Game } from '../entities/game.entity';
import { GameContent } from '../game.content';
import { GamePresenter } from '../game.presenter';

const TermResource = resource('Term', { name: Type.String(), slug: Type.String() });

export const RatingSummary = resource('RatingSummary', {
  average: Type.Number({ description: 'In stars, out of five.' }),
  count: Type.Integer(),
});

const GameResource = resource('Game', {
  id: Type.Integer(),
  url: Url,
  title: Type.String(),
  developer: Type.String(),
  publisher: Type.String(),
  releaseDate: orNull(
    Type.String({ description: 'As precise as it is known: 1998, 1998-11 or 1998-11-19.' }),
  ),
  price: orNull(
    Type.Object({ amount: Type.Integer({ description: 'In minor units.' }), currency: Type.String() }),
  ),
  rating: orNull(RatingSummary),
  platforms: Type.Array(TermResource),
  genres: Type.Array(TermResource),
  html: Type.String({ description: 'The description.' }),
});

const FILTERS = {
  q: 'Words of the title.',
  platform: 'A platform’s slug.',
  genre: 'A genre’s slug.',
  decade: 'Its first year, such as 1990.',
  sort: 'title, newest, oldest, added or price.',
};

@ApiController('games')
@Allow('guest')
export class GamesApiController {
  constructor(
    private readonly content: GameContent,
    private readonly catalogue: Catalogue,
    private readonly presenter: GamePresenter,
    private readonly replies: ApiReplies,
    private readonly settings: Settings,
  ) {}

  @Get()
  @Documented({ summary: 'Browse the catalogue.', returns: GameResource, isPaged: true, query: FILTERS })
  async index(
    @SearchText() search: string,
    @Query() filters: QueryValues,
    @Paging() paging: Paging,
  ): Promise<Reply> {
    const query = this.content.whole(await this.catalogue.filtered(search, filters));
    return this.replies.page(query, paging, (games) => this.present(games));
  }

  @Get(':id')
  @Documented({
    summary: 'Get a game. The id of a merged game gives the one that stayed.',
    returns: GameResource,
  })
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.replies.one((await this.present([await this.content.find(viewer, id)]))[0]);
  }

  private async present(games: Game[]): Promise<Shaped<typeof GameResource>[]> {
    return (await this.presenter.present(games)).map(
      ({ id, path, title, developer, publisher, releaseDate, price, rating, platforms, genres }, index) => ({
        id,
        title,
        developer,
        publisher,
        releaseDate,
        url: this.replies.urlOf(path),
        price: price ?? null,
        rating: (this.settings.isOn('reviews') ? rating : undefined) ?? null,
        platforms: platforms.map(({ name, slug }) => ({ name, slug })),
        genres: genres.map(({ name, slug }) => ({ name, slug })),
        html: games[index]?.html ?? '',
      }),
    );
  }
}
