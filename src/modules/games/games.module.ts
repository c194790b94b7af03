import { Global, Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { GamesApiController } from './api/games.controller';
import { CatalogueController } from './catalogue.controller';
import { Catalogue } from './catalogue.service';
import { Game } from './entities/game.entity';
import { OutsideId } from './entities/outside-id.entity';
import { GameDetails } from './game-details.service';
import { GameEditorController } from './game-editor.controller';
import { GameMergeController } from './game-merge.controller';
import { GameNames } from './game-names.service';
import { GameContent } from './game.content';
import { GameController } from './game.controller';
import { GamePresenter } from './game.presenter';
import { GamesPanels } from './games.panels';
import * as paths from './games.paths';
import { CURATOR } from './games.policy';
import { Games } from './games.service';
import { GamesStarter } from './games.starter';
import { GameImporter } from './import/game-importer.service';
import { GameStore } from './import/game-store.service';
import { ImportGamesCommand } from './import/import-games.command';
import { ManageGamesController } from './manage-games.controller';
import { CreateGames1797700400000 } from './migrations/1797700400000-create-games';
import { AddGameTitleKeys1798700000000 } from './migrations/1798700000000-add-game-title-keys';
import { AddFormerDevelopers1798700000200 } from './migrations/1798700000200-add-former-developers';
import { GamePartingController } from './parting/game-parting.controller';
import { GameParting } from './parting/game-parting.service';

@Global()
@Feature({
  name: 'games',
  requires: ['api', 'auth', 'comments', 'editor', 'feeds', 'media', 'moderation'],
  entities: [Game, OutsideId],
  migrations: [CreateGames1797700400000, AddGameTitleKeys1798700000000, AddFormerDevelopers1798700000200],
  paths,
  commands: [ImportGamesCommand],
  menu: [
    { menu: 'main', label: 'Games', path: paths.gamesPath(), order: 30 },
    {
      menu: 'admin',
      group: 'games',
      label: 'Games',
      path: paths.manageGamesPath(),
      order: 10,
      role: CURATOR,
    },
    { menu: 'footer', label: 'Platforms', path: paths.platformsPath(), order: 30 },
  ],
})
@Module({
  controllers: [
    CatalogueController,
    GameController,
    GameEditorController,
    GameMergeController,
    GamePartingController,
    GamesApiController,
    ManageGamesController,
  ],
  providers: [
    Catalogue,
    GameContent,
    GameDetails,
    GameImporter,
    GameNames,
    GameParting,
    GamePresenter,
    Games,
    GamesPanels,
    GamesStarter,
    GameStore,
  ],
  exports: [Catalogue, GameContent, GameDetails, GameNames, GamePresenter, Games],
})
export class GamesModule {}
