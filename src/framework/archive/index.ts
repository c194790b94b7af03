export { Archive } from './archive';
export { backupFolderOf, newBackupPath } from './files';
export type { Totals } from './format';
export { isArchived, personalRulesOf } from './marks';
export { restore, type RestoreOptions } from './restore';
export { type Entry, jsonEntry, packingOf, storedEntry, tarGz } from './tar';
export { writeArchive } from './writer';
export * from './deprecated';
