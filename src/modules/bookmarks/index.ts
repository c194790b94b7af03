export { BookmarksModule } from './bookmarks.module';
export { ViewHistory } from './recent/view-history.service';
export { SavedItems } from './saved/saved-items.service';
