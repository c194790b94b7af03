import { Module } from '@nestjs/common';
import { Database, Feature } from '../../framework';
import { SearchApiController } from './api/search.controller';
import { Engine } from './engines/engine';
import { Fts5 } from './engines/fts5';
import { Fulltext } from './engines/fulltext';
import { SearchEntry } from './entities/search-entry.entity';
import { Indexer } from './indexer.service';
import { Keywords } from './keywords.service';
import { Matches } from './matches.service';
import { CreateSearch1797701500000 } from './migrations/1797701500000-create-search';
import { AddSearchEdition1798300000000 } from './migrations/1798300000000-add-search-edition';
import { ReindexCommand } from './reindex.command';
import { Reindexing } from './reindexing.service';
import { SearchController } from './search.controller';
import { SearchDoctor } from './search.doctor';
import * as paths from './search.paths';
import { Search } from './search.service';

const engine = {
  provide: Engine,
  inject: [Database],
  useFactory: (database: Database): Engine => new (database.isSqlite ? Fts5 : Fulltext)(database),
};

@Feature({
  name: 'search',
  requires: ['api', 'auth'],
  entities: [SearchEntry],
  migrations: [CreateSearch1797701500000, AddSearchEdition1798300000000],
  paths,
  commands: [ReindexCommand],
})
@Module({
  controllers: [SearchApiController, SearchController],
  providers: [engine, Indexer, Keywords, Matches, Reindexing, Search, SearchDoctor],
  exports: [Reindexing],
})
export class SearchModule {}
