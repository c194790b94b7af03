import { Module } from '@nestjs/common';
import { Feature } from '../../../framework';
import { NewsApiController } from '../api/news.controller';
import { NewsItem } from '../entities/news-item.entity';
import { NewsSource } from '../entities/news-source.entity';
import { PollState } from '../entities/poll-state.entity';
import { ItemDeletionController } from './item-deletion.controller';
import { CreateNews1797710600000 } from './migrations/1797710600000-create-news';
import { AddIsUntitledToNewsSources1798500000000 } from './migrations/1798500000000-add-is-untitled-to-news-sources';
import { NewsController } from './news.controller';
import { NewsPanels } from './news.panels';
import * as paths from './news.paths';
import { News } from './news.service';
import { NewsSettings } from './news.settings';
import { FeedFetcher } from './polling/feed-fetcher.service';
import { ItemStore } from './polling/item-store.service';
import { PollLog } from './polling/poll-log.service';
import { Poller } from './polling/poller.service';
import { RefreshFeedsCommand } from './polling/refresh.command';
import { ImportOpmlCommand } from './sources/import-opml.command';
import { OpmlImporter } from './sources/opml-importer.service';
import { SourceEditor } from './sources/source-editor.service';
import { SourceHealth } from './sources/source-health.service';
import { SourceController } from './sources/source.controller';
import { SourcesController } from './sources/sources.controller';
import { Sources } from './sources/sources.service';

@Feature({
  name: 'news',
  optional: { label: 'News', description: 'Headlines from the feeds of other sites, on one page.' },
  entities: [NewsSource, PollState, NewsItem],
  migrations: [CreateNews1797710600000, AddIsUntitledToNewsSources1798500000000],
  paths,
  settings: { label: 'News', form: NewsSettings },
  commands: [RefreshFeedsCommand, ImportOpmlCommand],
  menu: [
    { menu: 'main', label: 'News', path: paths.newsPath(), order: 40 },
    {
      menu: 'admin',
      group: 'content',
      label: 'News sources',
      path: paths.newsSourcesPath(),
      order: 50,
      role: 'admin',
    },
  ],
})
@Module({
  controllers: [
    ItemDeletionController,
    NewsApiController,
    NewsController,
    SourceController,
    SourcesController,
  ],
  providers: [
    FeedFetcher,
    ItemStore,
    News,
    NewsPanels,
    OpmlImporter,
    Poller,
    PollLog,
    SourceHealth,
    SourceEditor,
    Sources,
  ],
})
export class NewsModule {}
