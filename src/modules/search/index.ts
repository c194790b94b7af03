export { type Keyword, KeywordsChanged, KeywordSource } from './keyword-source';
export { Reindexing } from './reindexing.service';
export { SearchModule } from './search.module';
