import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, Not, Repository, type SelectQueryBuilder } from 'typeorm';
import { MAX_ATTEMPTS } from './job-runner';
import { QueuedJob } from './job.entity';
import { Jobs } from './jobs';

// Claiming a job clears its error, so none of these is running.
const FAILED = { lastError: Not(IsNull()) };

/** The jobs whose last attempt failed, whether or not another is planned. */
@Injectable()
export class FailedJobs {
  constructor(
    private readonly jobs: Jobs,
    @InjectRepository(QueuedJob) private readonly queue: Repository<QueuedJob>,
  ) {}

  /** Without their payloads, which may be private. */
  all(): SelectQueryBuilder<QueuedJob> {
    return this.queue
      .createQueryBuilder('job')
      .select(['job.id', 'job.name', 'job.attempts', 'job.lastError', 'job.runAt', 'job.failedAt'])
      .where(FAILED)
      .orderBy('job.id', 'DESC');
  }

  find(id: number): Promise<QueuedJob | null> {
    return this.all().andWhere({ id }).getOne();
  }

  /** Makes one job due, or all of them. Gives how many. */
  async retry(job?: QueuedJob): Promise<number> {
    const attempts = (): string =>
      `CASE WHEN attempts < ${MAX_ATTEMPTS} THEN attempts ELSE ${MAX_ATTEMPTS - 1} END`;
    const due = { runAt: new Date(), failedAt: null, lastError: null, attempts };
    const { affected = 0 } = await this.queue.update({ ...FAILED, ...(job && { id: job.id }) }, due);
    this.jobs.emit('queued');
    return affected;
  }

  async discard({ id }: QueuedJob): Promise<void> {
    await this.queue.delete({ ...FAILED, id });
  }
}
