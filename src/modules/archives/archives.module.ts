import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { SearchModule } from '../search';
import { ArchivesPanels } from './archives.panels';
import * as paths from './archives.paths';
import { BackupFolder } from './backups/backup-folder.service';
import { BackupController } from './backups/backup.controller';
import { BackupsController } from './backups/backups.controller';
import { Backups } from './backups/backups.service';
import { ImportSiteCommand } from './commands/import-site.command';
import { RestoreCommand } from './commands/restore.command';
import { BackupCommand, ExportCommand } from './commands/write.commands';
import { Milestone } from './entities/milestone.entity';
import { BackupSchedule } from './forms/archives.form';
import { CreateArchives1797710900000 } from './migrations/1797710900000-create-archives';
import { Origins } from './origins.service';
import { OwnDataController } from './personal/own-data.controller';
import { PersonalArchive } from './personal/personal-archive.service';

@Feature({
  name: 'archives',
  requires: ['auth', 'media', 'search'],
  entities: [Milestone],
  migrations: [CreateArchives1797710900000],
  paths,
  settings: { form: BackupSchedule },
  commands: [BackupCommand, RestoreCommand, ExportCommand, ImportSiteCommand],
  menu: [
    { menu: 'account', group: 'security', label: 'Your data', path: paths.ownDataPath(), order: 60 },
    { menu: 'admin', group: 'tools', label: 'Backups', path: paths.backupsPath(), order: 20, role: 'admin' },
  ],
})
@Module({
  imports: [SearchModule],
  controllers: [BackupController, BackupsController, OwnDataController],
  providers: [ArchivesPanels, BackupFolder, Backups, Origins, PersonalArchive],
})
export class ArchivesModule {}
