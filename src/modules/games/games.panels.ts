import { Injectable } from '@nestjs/common';
import {
  BELOW_CONTENT,
  type ContentRef,
  Fills,
  panel,
  type Panel,
  Shared,
  Subjects,
  type Viewer,
} from '../../framework';
import { PROFILE_FORM } from '../auth';
import { HOME } from '../home';
import { Catalogue } from './catalogue.service';
import { PLATFORM } from './entities/game.entity';
import { GamePresenter } from './game.presenter';

@Injectable()
export class GamesPanels {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly presenter: GamePresenter,
    private readonly subjects: Subjects,
  ) {}

  @Fills(HOME, { order: 30 })
  @Shared()
  async newInCatalogue(): Promise<Panel | undefined> {
    const games = await this.presenter.shelf(this.catalogue.select({ sort: 'added' }), 6);
    const platforms = (await this.catalogue.counts(PLATFORM))
      .toSorted((a, b) => b.count - a.count)
      .slice(0, 9);
    return games.length > 0 ? panel('games/front-page', { games, platforms }) : undefined;
  }

  @Fills(BELOW_CONTENT, { order: 10 })
  @Shared()
  async gamesInIt(_viewer: Viewer, item: ContentRef): Promise<Panel | undefined> {
    if (item.type === 'game') return undefined;
    const games = await this.presenter.shelf(
      this.subjects.whereSubjectOf(this.catalogue.select({}), 'game', item),
      40,
    );
    return games.length > 0 ? panel('games/subjects', { games }) : undefined;
  }

  @Fills(PROFILE_FORM, { order: 10 })
  async platformNames(): Promise<Panel> {
    return panel('games/platform-names', { platforms: await this.catalogue.counts(PLATFORM) });
  }
}
