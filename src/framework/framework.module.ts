import { Global, Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR, DiscoveryModule } from '@nestjs/core';
import { AccessGuard } from './access/access.guard';
import { ForgeryCheck } from './access/forgery-check';
import { RateLimits } from './access/rate-limits';
import { KnownModule } from './add-ons/known-module.entity';
import { PageCache } from './cache/page-cache';
import { QueryCache } from './cache/query-cache';
import { TableChanges } from './cache/table-changes';
import { TableVersion } from './cache/table-version.entity';
import { Secret } from './config/secret';
import { ContentRegistry } from './content/content-registry';
import { ItemSlots } from './content/item-slots';
import { SubjectLink } from './content/subject-link.entity';
import { Subjects } from './content/subjects';
import { CommitReceipt } from './database/commit-receipt.entity';
import { CommitReceipts } from './database/commit-receipts';
import { Events } from './features/events';
import { Extensions } from './features/extensions';
import { Feature } from './features/feature';
import { StarterContent } from './features/starter-content';
import { StarterStep } from './features/starter-step.entity';
import { DoubleClicks } from './forms/double-clicks';
import { UncertainForms } from './forms/uncertain-forms';
import { ActionInterceptor } from './http/action.interceptor';
import { ArrivingBodies } from './http/arriving-bodies';
import { BodyParser } from './http/body-parser';
import { ErrorFilter } from './http/error.filter';
import { Flashes } from './http/flashes';
import { FrontController } from './http/front-controller';
import { HealthController } from './http/health.controller';
import { Responder } from './http/responder';
import { Routes } from './http/routes';
import { Uploads } from './http/uploads';
import { FailedJobs } from './jobs/failed-jobs';
import { JobRunner } from './jobs/job-runner';
import { QueuedJob } from './jobs/job.entity';
import { Jobs } from './jobs/jobs';
import { Worker } from './jobs/worker';
import { MailTransport } from './mail/mail-transport';
import { Outbox } from './mail/outbox';
import { Markup } from './markup/markup';
import { CreateFramework1797700000000 } from './migrations/1797700000000-create-framework';
import { CreateCommitReceipts1798000000000 } from './migrations/1798000000000-create-commit-receipts';
import { CreateKnownModules1798000200000 } from './migrations/1798000200000-create-known-modules';
import { Navigation } from './navigation/navigation';
import { HttpClient } from './http-client/http-client';
import { Paginator } from './pagination/paginator';
import { Redis } from './redis/redis';
import { StoredSettings } from './settings/setting.entity';
import { Settings } from './settings/settings';
import { SiteSettings } from './settings/site-settings';
import { Leftovers } from './storage/leftovers';
import { Storage } from './storage/storage';
import { storageProviders } from './storage/storage.providers';
import { Tagging } from './terms/tagging';
import { TermLink } from './terms/term-link.entity';
import { Term } from './terms/term.entity';
import { Terms } from './terms/terms';
import { Assets } from './view/assets';
import { Panels } from './view/panels';
import { SharedViews } from './view/shared-views';
import { Theme } from './view/theme';
import { Views } from './view/views';

const services = [
  ArrivingBodies,
  Assets,
  BodyParser,
  CommitReceipts,
  ContentRegistry,
  DoubleClicks,
  Events,
  Extensions,
  FailedJobs,
  Tagging,
  Flashes,
  ForgeryCheck,
  FrontController,
  ItemSlots,
  JobRunner,
  Jobs,
  Leftovers,
  MailTransport,
  Markup,
  Navigation,
  Outbox,
  HttpClient,
  PageCache,
  Paginator,
  Panels,
  QueryCache,
  RateLimits,
  Redis,
  Responder,
  Routes,
  Settings,
  SharedViews,
  StarterContent,
  Subjects,
  TableChanges,
  Terms,
  Theme,
  UncertainForms,
  Uploads,
  Views,
  Worker,
];

@Global()
@Feature({
  name: 'site',
  entities: [
    CommitReceipt,
    KnownModule,
    QueuedJob,
    StarterStep,
    StoredSettings,
    SubjectLink,
    TableVersion,
    Term,
    TermLink,
  ],
  migrations: [
    CreateFramework1797700000000,
    CreateCommitReceipts1798000000000,
    CreateKnownModules1798000200000,
  ],
  settings: { label: 'Site', form: SiteSettings },
})
@Module({
  imports: [DiscoveryModule],
  controllers: [HealthController],
  providers: [
    ...services,
    ...storageProviders,
    { provide: APP_GUARD, useExisting: BodyParser },
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_INTERCEPTOR, useClass: ActionInterceptor },
    { provide: APP_FILTER, useClass: ErrorFilter },
  ],
  exports: [...services, Secret, Storage],
})
export class FrameworkModule {}
