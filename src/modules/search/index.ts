export { type Keyword, KeywordsChanged, KeywordSource } from './keyword-source';
export { Reindexing } from './reindexing';
export { SearchModule } from './search.module';
