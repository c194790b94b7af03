import { Controller, Get, Param } from '@nestjs/common';
import {
  Allow,
  ContentRegistry,
  found,
  GUEST,
  Id,
  itemView,
  PageNumber,
  redirect,
  type Reply,
  Shared,
  view,
  Viewer,
} from '../../framework';
import { FeedFormat, feedPath, Feeds } from '../feeds';
import { Catalogue } from './catalogue.service';
import { GameContent } from './game.content';
import { GamePresenter } from './game.presenter';
import { gamePath } from './games.paths';
import { canCurate } from './games.policy';
import { Games } from './games.service';
import { GAME_ACTIONS, GAME_GLANCE, GAME_REFERENCE, GAME_SECTIONS, GAME_SIDEBAR } from './games.slots';
import { presentOutsideId } from './outside-ids';

const SLOTS = {
  actions: GAME_ACTIONS,
  glance: GAME_GLANCE,
  sections: GAME_SECTIONS,
  reference: GAME_REFERENCE,
  sidebar: GAME_SIDEBAR,
};

@Controller('games/:id')
@Allow('guest')
export class GameController {
  constructor(
    private readonly content: GameContent,
    private readonly games: Games,
    private readonly catalogue: Catalogue,
    private readonly presenter: GamePresenter,
    private readonly registry: ContentRegistry,
    private readonly feeds: Feeds,
  ) {}

  @Get()
  @Shared()
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const game = await this.content.find(viewer, id);
    const item = this.content.contentOf(game);
    const outsideIds = (await this.games.outsideIdsOf(game)).map(presentOutsideId);
    const presented = { ...found((await this.presenter.present([game]))[0]), html: game.html, outsideIds };
    return itemView(this.content, game, {
      item,
      game: presented,
      genreNames: presented.genres.map(({ name }) => name),
      platformNames: presented.platforms.map(({ name }) => name),
      sections: await this.registry.latestAbout(viewer, item),
      sameDeveloper: await this.presenter.shelf(this.catalogue.byDeveloperOf(game), 6),
      canCurate: canCurate(viewer),
    }).withSlots(SLOTS, presented);
  }

  @Get('feed.:format')
  async feed(@Id() id: number, @FeedFormat() format: FeedFormat): Promise<Reply> {
    const successor = await this.content.successorOf(id);
    if (successor) return redirect(feedPath(gamePath(successor), format)).permanently();
    return this.feeds.about(format, this.content.contentOf(await this.content.find(GUEST, id)));
  }

  @Get('about/:type')
  async about(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Param('type') name: string,
    @PageNumber() page: number,
  ): Promise<Reply> {
    const game = this.content.contentOf(await this.content.find(viewer, id));
    const type = found(this.registry.typeNamed(name));
    return view({ game, label: type.label, items: await this.registry.pageAbout(viewer, game, type, page) });
  }
}
