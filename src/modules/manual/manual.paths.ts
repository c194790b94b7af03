import { withQuery } from '../../framework';
import type { Screen } from '../../framework/http';
import { anchorOf } from '../../framework/text';

type Item = { id: number };

export const manualPath = (): string => '/manual';
export const manualIndexPath = (letter?: string): string => withQuery('/manual/index', { letter });
export const manualChangesPath = (): string => '/manual/changes';
export const manualMissingPath = (): string => '/manual/missing';
export const manualBinPath = (): string => '/manual/bin';

/** Browsers take the segments `.` and `..` out of an address. A space after them changes no title's key. */
export const manualPagePath = (title: string): string =>
  `/manual/pages/${encodeURIComponent(title.toWellFormed().replace(/^\.\.?$/, '$& '))}`;

/** Without a title it is on the page that the link is on. */
export const manualSectionPath = (title: string, heading: string): string =>
  `${title && manualPagePath(title)}#${encodeURIComponent(anchorOf(heading))}`;

// Actions go by id, so that every title is free for a page.
export const newManualPagePath = (title?: string): string => withQuery('/manual/new', { title });
export const editManualPagePath = ({ id }: Item): string => `/manual/${id}/edit`;
export const renameManualPagePath = ({ id }: Item): string => `/manual/${id}/rename`;
export const deleteManualPagePath = ({ id }: Item): string => `/manual/${id}/delete`;
export const restoreManualPagePath = ({ id }: Item): string => `/manual/${id}/restore`;
export const manualHistoryPath = ({ id }: Item): string => `/manual/${id}/history`;
export const manualReferencesPath = ({ id }: Item): string => `/manual/${id}/references`;
export const attachToManualPagePath = ({ id }: Item): string => `/manual/${id}/attach`;

export const manualRevisionPath = ({ id }: Item): string => `/manual/revisions/${id}`;
export const manualComparisonPath = (id: number, from: number): string =>
  withQuery(manualRevisionPath({ id }), { from });
export const revertManualPagePath = ({ id }: Item): string => `/manual/revisions/${id}/revert`;

export const manualFilePath = ({ id }: Item): string => `/manual/files/${id}`;
export const restoreManualFilePath = ({ id }: Item): string => `/manual/files/${id}/restore`;
export const deleteManualFilePath = ({ id }: Item): string => `/manual/files/${id}/delete`;

const hyphenated = (name: string): string => name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '-').toLowerCase();

/** It leads on to the best page that there is, so showing the link takes no query. */
export const helpPath = (screen?: Screen): string =>
  screen
    ? `/manual/help/${[screen.feature, screen.controller, screen.action].map(hyphenated).join('/')}`
    : manualPath();
