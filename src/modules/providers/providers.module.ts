import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { MediaModule } from '../media';
import { ProvidersApiController } from './api/providers.controller';
import { PricePoint } from './entities/price-point.entity';
import { RankPoint } from './entities/rank-point.entity';
import { RefreshRun } from './entities/refresh-run.entity';
import { History } from './history/history.service';
import { Recorder } from './history/recorder.service';
import { LookUpController } from './look-up/look-up.controller';
import { LookUps } from './look-up/look-ups.service';
import { CreateProviders1797710400000 } from './migrations/1797710400000-create-providers';
import { ProvidersController } from './providers.controller';
import { ProvidersPanels } from './providers.panels';
import * as paths from './providers.paths';
import { Providers } from './providers.service';
import { ProviderSettings } from './providers.settings';
import { RefreshCommand } from './refresh.command';
import { Refresh } from './refresh.service';
import { Shops } from './shops/shops.service';
import { Igdb } from './sources/igdb.service';
import { PacedCalls } from './sources/paced-calls.service';
import { SteamStore } from './sources/steam-store.service';
import { TwitchSignIn } from './sources/twitch-sign-in.service';

@Feature({
  name: 'providers',
  requires: ['admin', 'api', 'auth', 'collections', 'games', 'media'],
  entities: [PricePoint, RankPoint, RefreshRun],
  migrations: [CreateProviders1797710400000],
  paths,
  commands: [RefreshCommand],
  settings: { label: 'Providers', form: ProviderSettings },
  menu: [
    {
      menu: 'admin',
      group: 'games',
      label: 'Providers',
      path: paths.manageProvidersPath(),
      order: 40,
      role: 'admin',
    },
  ],
})
@Module({
  imports: [MediaModule],
  controllers: [LookUpController, ProvidersApiController, ProvidersController],
  providers: [
    History,
    // Asked in this order, so that a Steam id which IGDB knows gets its price on the same day.
    Igdb,
    LookUps,
    PacedCalls,
    Providers,
    ProvidersPanels,
    Recorder,
    Refresh,
    Shops,
    SteamStore,
    TwitchSignIn,
  ],
})
export class ProvidersModule {}
