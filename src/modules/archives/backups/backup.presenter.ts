import { type Phrase, phrase } from '../../../framework';
import { megabytesOf } from '../../../framework/storage';
import type { BackupFile } from './backup-folder.service';

const LABELS: Record<NonNullable<BackupFile['kind']>, Phrase> = {
  scheduled: phrase('Scheduled'),
  manual: phrase('Taken by an admin'),
  'before-upgrade': phrase('Before an upgrade, without uploads'),
  'before-restore': phrase('Before a restore'),
};

export function presentBackup({ name, path, kind, bytes, writtenAt }: BackupFile): object {
  return {
    name,
    path,
    writtenAt,
    label: kind ? LABELS[kind] : phrase('Added to the folder'),
    megabytes: megabytesOf(bytes),
  };
}
