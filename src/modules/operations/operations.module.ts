import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { Feature } from '../../framework';
import { ErrorMail } from './error-mail.service';
import { FailedJobsController } from './failed-jobs.controller';
import { MaintenanceCommand } from './maintenance.command';
import { MaintenanceGuard } from './maintenance.guard';
import { MetricsController } from './metrics.controller';
import { Metrics } from './metrics.service';
import { OperationsPanels } from './operations.panels';
import * as paths from './operations.paths';
import { OperationsSettings } from './operations.settings';

@Feature({
  name: 'operations',
  requires: ['admin', 'auth'],
  paths,
  settings: { label: 'Maintenance', form: OperationsSettings },
  commands: [MaintenanceCommand],
  menu: [
    { menu: 'admin', group: 'tools', label: 'Jobs', path: paths.failedJobsPath(), order: 30, role: 'admin' },
  ],
})
@Module({
  controllers: [FailedJobsController, MetricsController],
  providers: [ErrorMail, Metrics, OperationsPanels, { provide: APP_GUARD, useClass: MaintenanceGuard }],
})
export class OperationsModule {}
