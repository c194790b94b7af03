import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { BookmarksApiController } from './api/bookmarks.controller';
import { BookmarksPanels } from './bookmarks.panels';
import * as paths from './bookmarks.paths';
import { HistoryPreference } from './entities/history-preference.entity';
import { SavedItem } from './entities/saved-item.entity';
import { ViewedItem } from './entities/viewed-item.entity';
import { Entries } from './entries.service';
import { CreateBookmarks1797720100000 } from './migrations/1797720100000-create-bookmarks';
import { RecentController } from './recent/recent.controller';
import { UnwrittenViews } from './recent/unwritten-views.service';
import { ViewHistory } from './recent/view-history.service';
import { SavedItems } from './saved/saved-items.service';
import { SavedController } from './saved/saved.controller';

@Feature({
  name: 'bookmarks',
  requires: ['api', 'auth'],
  optional: {
    label: 'Saved and recently viewed',
    description: 'Members save items for later, and find again what they have looked at.',
  },
  entities: [HistoryPreference, SavedItem, ViewedItem],
  migrations: [CreateBookmarks1797720100000],
  paths,
  menu: [
    { menu: 'user', label: 'Saved items', path: paths.savedItemsPath(), order: 25, icon: 'bookmark' },
    { menu: 'account', group: 'content', label: 'Saved items', path: paths.savedItemsPath(), order: 5 },
    {
      menu: 'account',
      group: 'content',
      label: 'Recently viewed',
      path: paths.recentlyViewedPath(),
      order: 6,
    },
  ],
})
@Module({
  controllers: [BookmarksApiController, RecentController, SavedController],
  providers: [BookmarksPanels, Entries, SavedItems, UnwrittenViews, ViewHistory],
})
export class BookmarksModule {}
