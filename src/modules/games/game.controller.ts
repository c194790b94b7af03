import { Controller, Get, Param } from '@nestjs/common';
import {
  Allow,
  BELOW_CONTENT,
  type Content,
  CONTENT_TOOLS,
  ContentRegistry,
  found,
  GUEST,
  Id,
  PageNumber,
  Panels,
  redirect,
  type Reply,
  type View,
  view,
  Viewer,
} from '../../framework';
import { SharedViews } from '../../framework/view';
import { FeedFormat, feedPath, Feeds } from '../feeds';
import { Catalogue } from './catalogue.service';
import { GameContent } from './game.content';
import { GamePresenter, type GameView } from './game.presenter';
import { Games } from './games.service';
import { gamePath } from './games.paths';
import { canCurate } from './games.policy';
import { GAME_ACTIONS, GAME_GLANCE, GAME_REFERENCE, GAME_SECTIONS, GAME_SIDEBAR } from './games.slots';
import { presentOutsideId } from './outside-ids';

@Controller('games/:id')
@Allow('guest')
export class GameController {
  constructor(
    private readonly content: GameContent,
    private readonly games: Games,
    private readonly catalogue: Catalogue,
    private readonly presenter: GamePresenter,
    private readonly registry: ContentRegistry,
    private readonly panels: Panels,
    private readonly feeds: Feeds,
    private readonly shared: SharedViews,
  ) {}

  @Get()
  async show(@Viewer() viewer: Viewer, @Id() id: number, @PageNumber() page: number): Promise<Reply> {
    const shown = await this.shared.for(viewer, `game ${id}`, (reader) => this.sharedPartFor(reader, id));
    const { game } = shown.data;
    return shown.filling({
      actions: await this.panels.for(GAME_ACTIONS, viewer, game),
      tools: await this.panels.for(CONTENT_TOOLS, viewer, shown.data.item),
      glance: await this.panels.for(GAME_GLANCE, viewer, game),
      sections: await this.panels.for(GAME_SECTIONS, viewer, game),
      reference: await this.panels.for(GAME_REFERENCE, viewer, game),
      sidebar: await this.panels.for(GAME_SIDEBAR, viewer, game),
      below: await this.panels.for(BELOW_CONTENT, viewer, { ...shown.data.item, page }),
    });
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

  private async sharedPartFor(viewer: Viewer, id: number): Promise<View<{ game: GameView; item: Content }>> {
    const game = await this.content.find(viewer, id);
    const item = this.content.contentOf(game);
    const presented = found((await this.presenter.present([game]))[0]);
    return view({
      item,
      genreNames: presented.genres.map(({ name }) => name),
      platformNames: presented.platforms.map(({ name }) => name),
      game: {
        ...presented,
        html: game.html,
        outsideIds: (await this.games.outsideIdsOf(game)).map(presentOutsideId),
      },
      sections: await this.registry.latestAbout(viewer, item),
      sameDeveloper: await this.presenter.shelf(this.catalogue.byDeveloperOf(game), 6),
      canCurate: canCurate(viewer),
    }).at(gamePath(game));
  }
}
