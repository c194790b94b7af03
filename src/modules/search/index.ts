export { Reindexing } from './reindexing';
export { SearchModule } from './search.module';
