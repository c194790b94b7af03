import { Global, Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { MediaModule } from '../media';
import { WritingModule } from '../writing';
import { ApprovalController } from './approval.controller';
import { AuditLogController } from './audit-log.controller';
import { AuditLog } from './audit-log.service';
import { EditVerdicts } from './edit-verdicts.service';
import { AuditEntry } from './entities/audit-entry.entity';
import { Hiding } from './entities/hiding.entity';
import { Removal } from './entities/removal.entity';
import { RemovedWriting } from './entities/removed-writing.entity';
import { Report } from './entities/report.entity';
import { HeldEditsController } from './held-edits.controller';
import { Hidings } from './hidings.service';
import { LinkScreen } from './link-screen.service';
import { CreateModeration1797700700000 } from './migrations/1797700700000-create-moderation';
import { CreateHidings1798200100000 } from './migrations/1798200100000-create-hidings';
import { ExtendModeration1798200200000 } from './migrations/1798200200000-extend-moderation';
import { ModerationPanels } from './moderation.panels';
import * as paths from './moderation.paths';
import { ModerationSettings } from './moderation.settings';
import { ProfileVerdicts } from './profile-verdicts.service';
import { QueueController } from './queue.controller';
import { QueuePresenter } from './queue.presenter';
import { Queue } from './queue.service';
import { Removals } from './removals.service';
import { RemovedProfiles } from './removed-profiles.service';
import { RemovedWritings } from './removed-writings.service';
import { ReportsController } from './reports.controller';
import { Reports } from './reports.service';
import { SanctionsController } from './sanctions.controller';
import { SanctionsPresenter } from './sanctions.presenter';
import { Suspensions } from './suspensions.service';
import { VerdictsController } from './verdicts.controller';
import { Verdicts } from './verdicts.service';

@Global()
@Feature({
  name: 'moderation',
  requires: ['auth', 'media', 'notifications', 'writing'],
  entities: [AuditEntry, Hiding, Removal, RemovedWriting, Report],
  migrations: [CreateModeration1797700700000, CreateHidings1798200100000, ExtendModeration1798200200000],
  paths,
  settings: { label: 'Moderation', form: ModerationSettings },
  menu: [
    { menu: 'admin', group: 'top', label: 'Moderation', path: paths.queuePath(), order: 10, icon: 'flag' },
    { menu: 'admin', group: 'people', label: 'Audit log', path: paths.auditLogPath(), order: 40 },
  ],
})
@Module({
  imports: [MediaModule, WritingModule],
  controllers: [
    ApprovalController,
    AuditLogController,
    HeldEditsController,
    QueueController,
    ReportsController,
    SanctionsController,
    VerdictsController,
  ],
  providers: [
    AuditLog,
    EditVerdicts,
    Hidings,
    LinkScreen,
    ModerationPanels,
    ProfileVerdicts,
    Queue,
    QueuePresenter,
    Removals,
    RemovedProfiles,
    RemovedWritings,
    Reports,
    SanctionsPresenter,
    Suspensions,
    Verdicts,
  ],
  exports: [Hidings],
})
export class ModerationModule {}
