type Named = { name: string };

export const backupsPath = (): string => '/admin/backups';
export const backupSchedulePath = (): string => '/admin/backups/schedule';
export const backupPath = ({ name }: Named): string => `/admin/backups/files/${encodeURIComponent(name)}`;
export const deleteBackupPath = (backup: Named): string => `${backupPath(backup)}/delete`;

export const ownDataPath = (): string => '/account/data';
export const suspendedDataPath = (): string => '/suspended/data';
