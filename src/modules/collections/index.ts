export {
  CopiesChanging,
  CopiesMoved,
  COPY_ACTIONS,
  COPY_STATUS,
  CopyRevised,
  type FriendsCopies,
  GAME_OWNERS,
  PrivacyChanged,
  type ShownCopies,
  WishAdded,
} from './collections.extensions';
export { type CopyView, presentCopy } from './collections.labels';
export { CollectionsModule } from './collections.module';
export { Copies } from './copies.service';
export type { Visibility } from './entities/collection-privacy.entity';
export { Copy, type CopyDetails } from './entities/copy.entity';
export { CollectionEntry, type Status } from './entities/entry.entity';
export { CollectionEntries } from './entries.service';
export { CollectionImportOptions } from './forms/options.form';
export { CollectionImporter } from './import/collection-importer.service';
export { collectionVisibleTo, collectionVisibleToColumn, Privacy } from './privacy.service';
