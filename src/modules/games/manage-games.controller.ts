import { Controller, Get } from '@nestjs/common';
import { Allow, PageNumber, type Reply, SearchText, view } from '../../framework';
import { Catalogue } from './catalogue.service';
import { GamePresenter } from './game.presenter';
import { CURATOR } from './games.policy';

@Controller('admin/games')
@Allow(CURATOR)
export class ManageGamesController {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly presenter: GamePresenter,
  ) {}

  @Get()
  async manage(@SearchText() q: string, @PageNumber() page: number): Promise<Reply> {
    return view({
      q,
      games: await this.presenter.page(this.catalogue.select({ search: q, sort: q ? '' : 'added' }), page),
    });
  }
}
