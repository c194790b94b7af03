import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, LessThanOrEqual, Repository } from 'typeorm';
import { Log } from '../config/log';
import { messageOf } from '../config/operator-error';
import { Database } from '../database/database';
import { Events } from '../features/events';
import { Extensions } from '../features/extensions';
import { ServerFault } from '../http/server-fault';
import { Settings } from '../settings/settings';
import { fromNow, MINUTE } from '../time/local-time';
import { QueuedJob } from './job.entity';
import { performers } from './jobs';
import { GiveUp, RetryLater } from './retries';

const LEASE_MS = 60_000;
export const MAX_ATTEMPTS = 10;
// 10 seconds, then three times as long each time: the last attempt comes about a day after the first.
const delayAfter = (attempts: number): number => 10_000 * 3 ** (attempts - 1);

type Outcome = Partial<Pick<QueuedJob, 'lastError' | 'runAt' | 'failedAt' | 'attempts'>>;

/** Claims jobs that are due, so that one process at a time has each, and records how they went. */
@Injectable()
export class JobRunner {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly extensions: Extensions,
    private readonly settings: Settings,
    private readonly log: Log,
    @InjectRepository(QueuedJob) private readonly queue: Repository<QueuedJob>,
  ) {}

  async claimNext(): Promise<QueuedJob | undefined> {
    for (;;) {
      const due = { failedAt: IsNull(), runAt: LessThanOrEqual(new Date()) };
      const job = await this.queue.findOne({ where: due, order: { runAt: 'ASC', id: 'ASC' } });
      if (!job) return undefined;
      const claim = { attempts: job.attempts + 1, runAt: fromNow(LEASE_MS), lastError: null };
      const { affected } = await this.queue.update({ id: job.id, attempts: job.attempts, ...due }, claim);
      if (affected) return Object.assign(job, claim);
    }
  }

  async run(job: QueuedJob, stopping: AbortSignal): Promise<void> {
    const held = { id: job.id, attempts: job.attempts };
    const renewal = setInterval(() => {
      this.queue.update(held, { runAt: fromNow(LEASE_MS) }).catch((error: unknown) => {
        this.log.warn({ err: error, job: job.name }, 'Could not renew the claim on a job');
      });
    }, LEASE_MS / 3);
    try {
      await this.perform(job, stopping).finally(() => clearInterval(renewal));
      await this.queue.delete(job.id);
    } catch (error) {
      if (stopping.aborted) await this.queue.update(held, { runAt: new Date(), attempts: job.attempts - 1 });
      else await this.queue.update(held, await this.afterFailure(job, error));
    }
  }

  private async perform(job: QueuedJob, stopping: AbortSignal): Promise<void> {
    // Only an attempt that ended its process is not followed by a note of how it went.
    if (job.attempts > MAX_ATTEMPTS) throw new Error('The process ended each time that it ran this job');
    const performer = this.extensions.methodsOf(performers).find(({ options }) => options.name === job.name);
    if (!performer) throw new Error(`No module performs the job ${job.name}`);
    await this.inBackground(() => performer.call(job.payload, stopping));
  }

  /** No visitor waits for a job or a chore, so its statements may take longer. */
  async inBackground(work: () => Promise<void>): Promise<void> {
    await this.settings.refresh();
    await this.database.withPatience(10 * MINUTE, work);
  }

  private async afterFailure(job: QueuedJob, error: unknown): Promise<Outcome> {
    const details = { err: error, job: job.name, attempts: job.attempts };
    const lastError = messageOf(error);
    if (error instanceof RetryLater) {
      this.log.warn(details, 'A job has to wait');
      return { lastError, runAt: fromNow(error.minutes * MINUTE), attempts: Math.max(1, job.attempts - 1) };
    }
    if (error instanceof GiveUp) {
      this.log.warn(details, 'A job was given up');
      return { lastError, failedAt: new Date() };
    }
    if (job.attempts < MAX_ATTEMPTS) {
      this.log.warn(details, 'A job failed and will be tried again');
      return { lastError, runAt: fromNow(delayAfter(job.attempts)) };
    }
    this.log.error(details, 'A job failed for the last time');
    await this.events.announce(new ServerFault(error, job.name));
    return { lastError, failedAt: new Date() };
  }
}
