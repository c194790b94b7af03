import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  found,
  Id,
  PageNumber,
  Paginator,
  phrase,
  redirect,
  type Reply,
  view,
  Viewer,
} from '../../framework';
import { FailedJobs } from '../../framework/jobs';
import { Audit } from '../auth';
import { failedJobsPath } from './operations.paths';

@Controller('admin/jobs')
@Allow('admin')
export class FailedJobsController {
  constructor(
    private readonly audit: Audit,
    private readonly jobs: FailedJobs,
    private readonly paginator: Paginator,
  ) {}

  @Get()
  async index(@PageNumber() page: number): Promise<Reply> {
    return view({ jobs: await this.paginator.page(this.jobs.all(), page) });
  }

  @Post('retry')
  async retryAll(): Promise<Reply> {
    const count = await this.jobs.retry();
    return redirect(failedJobsPath()).notice(
      '{count} job is being tried again.|{count} jobs are being tried again.',
      { count },
    );
  }

  @Post(':id/retry')
  async retry(@Id() id: number): Promise<Reply> {
    await this.jobs.retry(found(await this.jobs.find(id)));
    return redirect(failedJobsPath()).notice('The job is being tried again.');
  }

  @Post(':id/delete')
  async discard(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const job = found(await this.jobs.find(id));
    const action = {
      what: phrase('discarded the failed job “{name}”', { name: job.name }),
      path: failedJobsPath(),
    };
    await this.audit.record(viewer, action, () => this.jobs.discard(job));
    return redirect(failedJobsPath()).notice('The job was discarded.');
  }
}
