import { Controller, Get, Param, Query } from '@nestjs/common';
import {
  Allow,
  json,
  PageNumber,
  type QueryValues,
  type Reply,
  SearchText,
  Shared,
  Terms,
  view,
  Viewer,
} from '../../framework';
import { Catalogue } from './catalogue.service';
import { GENRE, PLATFORM } from './entities/game.entity';
import { GameNames } from './game-names.service';
import { GamePresenter } from './game.presenter';
import { canCurate } from './games.policy';

const FIRST_DECADE = 1970;

@Controller('games')
@Allow('guest')
export class CatalogueController {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly presenter: GamePresenter,
    private readonly names: GameNames,
    private readonly terms: Terms,
  ) {}

  @Get()
  @Shared()
  async index(
    @Viewer() viewer: Viewer,
    @SearchText() q: string,
    @PageNumber() page: number,
    @Query() query: QueryValues,
  ): Promise<Reply> {
    return view({ ...(await this.browse(q, page, query)), canCurate: canCurate(viewer) });
  }

  @Get('platforms')
  @Shared()
  async platforms(): Promise<Reply> {
    return view({ platforms: await this.catalogue.counts(PLATFORM) });
  }

  @Get('platforms/:slug')
  @Shared()
  async platform(
    @Param('slug') slug: string,
    @SearchText() q: string,
    @PageNumber() page: number,
    @Query() query: QueryValues,
  ): Promise<Reply> {
    const platform = await this.terms.find(PLATFORM, { slug });
    return view({ ...(await this.browse(q, page, { ...query, platform: slug })), platform });
  }

  @Get('suggestions')
  async suggestions(@SearchText() q: string): Promise<Reply> {
    const games = q ? await this.catalogue.select({ search: q }).limit(8).getMany() : [];
    const names = await this.names.namesOf(games);
    return json(
      games.map((game, index) => ({ name: names[index], detail: game.releaseDate?.slice(0, 4) ?? '' })),
    );
  }

  private async browse(q: string, page: number, query: QueryValues): Promise<object> {
    const { platform, genre, decade, sort } = query;
    const decades = Array.from(
      { length: Math.floor((new Date().getUTCFullYear() - FIRST_DECADE) / 10) + 1 },
      (_, index) => String(FIRST_DECADE + index * 10),
    );
    return {
      games: await this.presenter.page(await this.catalogue.filtered(q, query), page),
      filters: {
        q,
        platform,
        genre,
        decade,
        sort,
        decades,
        platforms: await this.catalogue.counts(PLATFORM),
        genres: await this.catalogue.counts(GENRE),
      },
    };
  }
}
