import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { ImportRun } from './entities/import-run.entity';
import { ImportRuns } from './import-runs.service';
import { ImportsController } from './imports.controller';
import * as paths from './imports.paths';
import { CreateImports1797700300000 } from './migrations/1797700300000-create-imports';
import { AddMemberToImportRuns1797710100100 } from './migrations/1797710100100-add-member-to-import-runs';

@Feature({
  name: 'imports',
  requires: ['auth'],
  entities: [ImportRun],
  migrations: [CreateImports1797700300000, AddMemberToImportRuns1797710100100],
  paths,
  menu: [
    { menu: 'admin', group: 'tools', label: 'Import', path: paths.importsPath(), order: 10, role: 'admin' },
  ],
})
@Module({ controllers: [ImportsController], providers: [ImportRuns], exports: [ImportRuns] })
export class ImportsModule {}
