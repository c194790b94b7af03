import { Global, Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { CURATOR } from '../games';
import { ImportsModule } from '../imports';
import { CollectionsApiController } from './api/collections.controller';
import { CopiesApiController } from './api/copies.controller';
import { CollectionExport } from './collection-export.service';
import { CollectionLists } from './collection-lists.service';
import { CollectionSettingsController } from './collection-settings.controller';
import { CollectionController } from './collection.controller';
import { CollectionsDoctor } from './collections.doctor';
import { CollectionsPanels } from './collections.panels';
import * as paths from './collections.paths';
import { Copies } from './copies.service';
import { CopyController } from './copy.controller';
import { CollectionPrivacy } from './entities/collection-privacy.entity';
import { Copy } from './entities/copy.entity';
import { CollectionEntry } from './entities/entry.entity';
import { ImportedName } from './entities/imported-name.entity';
import { UnmatchedTitle } from './entities/unmatched-title.entity';
import { CollectionEntries } from './entries.service';
import { EntryController } from './entry.controller';
import { EntryPresenter } from './entry.presenter';
import { CollectionImportController } from './import/collection-import.controller';
import { CollectionImporter } from './import/collection-importer.service';
import { CollectionStore } from './import/collection-store.service';
import { ImportCollectionCommand } from './import/import-collection.command';
import { CreateCollections1797710100000 } from './migrations/1797710100000-create-collections';
import { IndexUnmatchedTitles1797710100200 } from './migrations/1797710100200-index-unmatched-titles';
import { IndexCopiesByPlatform1797710100300 } from './migrations/1797710100300-index-copies-by-platform';
import { AddUnmatchedTitleKeys1798700000100 } from './migrations/1798700000100-add-unmatched-title-keys';
import { PlayActivity } from './play-activity.service';
import { Privacy } from './privacy.service';
import { Statistics } from './statistics.service';
import { EntryMatchController } from './unmatched/entry-match.controller';
import { EntryMover } from './unmatched/entry-mover.service';
import { GameFinder } from './unmatched/game-finder.service';
import { UnmatchedQueueController } from './unmatched/queue.controller';
import { TitleMatchController } from './unmatched/title-match.controller';
import { UnmatchedTitles } from './unmatched/unmatched-titles.service';
import { UnmatchedPanels } from './unmatched/unmatched.panels';
import { UnmatchedPresenter } from './unmatched/unmatched.presenter';

@Global()
@Feature({
  name: 'collections',
  requires: ['api', 'auth', 'friends', 'games', 'imports', 'media'],
  entities: [CollectionEntry, CollectionPrivacy, Copy, ImportedName, UnmatchedTitle],
  migrations: [
    CreateCollections1797710100000,
    IndexUnmatchedTitles1797710100200,
    IndexCopiesByPlatform1797710100300,
    AddUnmatchedTitleKeys1798700000100,
  ],
  paths,
  commands: [ImportCollectionCommand],
  menu: [
    {
      menu: 'user',
      label: 'Your collection',
      path: paths.collectionPath,
      order: 12,
      icon: 'squares-2x2',
      role: 'member',
    },
    {
      menu: 'account',
      group: 'preferences',
      label: 'Collection',
      path: paths.collectionSettingsPath(),
      order: 20,
      role: 'member',
    },
    {
      menu: 'admin',
      group: 'games',
      label: 'Unmatched titles',
      path: paths.unmatchedTitlesPath(),
      order: 30,
      role: CURATOR,
    },
  ],
})
@Module({
  imports: [ImportsModule],
  controllers: [
    CollectionController,
    CollectionImportController,
    CollectionsApiController,
    CollectionSettingsController,
    CopiesApiController,
    CopyController,
    EntryController,
    EntryMatchController,
    TitleMatchController,
    UnmatchedQueueController,
  ],
  providers: [
    CollectionEntries,
    CollectionExport,
    CollectionImporter,
    CollectionLists,
    CollectionsDoctor,
    CollectionsPanels,
    CollectionStore,
    Copies,
    EntryMover,
    EntryPresenter,
    GameFinder,
    PlayActivity,
    Privacy,
    Statistics,
    UnmatchedPanels,
    UnmatchedPresenter,
    UnmatchedTitles,
  ],
  exports: [CollectionEntries, Copies, Privacy],
})
export class CollectionsModule {}
