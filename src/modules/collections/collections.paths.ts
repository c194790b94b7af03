import { withQuery } from '../../framework';
import { memberPath } from '../auth';

type Owner = { username: string };
type Item = { id: number };
/** An entry, or a game that is yet to have one. */
type Subject = { id?: number; gameId: number | null };

export const collectionPath = (owner: Owner): string => `${memberPath(owner)}/collection`;
export const collectionListPath = (owner: Owner): string =>
  withQuery(collectionPath(owner), { view: 'list' });
export const collectionStatisticsPath = (owner: Owner): string => `${collectionPath(owner)}/statistics`;

export const collectionEntryPath = ({ id }: Item): string => `/collection/entries/${id}`;
export const ownEntryPath = ({ id = 0, gameId }: Subject): string =>
  gameId ? `/collection/games/${gameId}` : collectionEntryPath({ id });
export const entryStatusPath = (entry: Subject, next?: string): string =>
  withQuery(`${ownEntryPath(entry)}/status`, { next });
export const matchEntryPath = (entry: Item): string => `${collectionEntryPath(entry)}/match`;
export const deleteEntryPath = (entry: Subject): string => `${ownEntryPath(entry)}/delete`;

export const newCopyPath = (entry: Subject): string => `${ownEntryPath(entry)}/copies/new`;
export const editCopyPath = ({ id }: Item): string => `/account/collection/copies/${id}/edit`;
export const deleteCopyPath = ({ id }: Item): string => `/account/collection/copies/${id}/delete`;

export const collectionSettingsPath = (): string => '/account/collection';
export const exportCollectionPath = (): string => '/account/collection/export';
export const newCollectionImportPath = (): string => '/account/collection/imports/new';
export const collectionImportPath = ({ id }: Item): string => `/account/collection/imports/${id}`;

export const unmatchedTitlesPath = (): string => '/admin/unmatched-titles';
export const unmatchedTitlePath = ({ id }: Item): string => `/admin/unmatched-titles/${id}`;
