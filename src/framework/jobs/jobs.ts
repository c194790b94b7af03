import { EventEmitter } from 'node:events';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, LessThanOrEqual, MoreThan, Not, Repository } from 'typeorm';
import { Database } from '../database/database';
import { Hook } from '../features/extensions';
import { QueuedJob } from './job.entity';

/** A kind of work that is done after commit. It is tried again after a failure, so it must be safe to repeat. */
export class Job<Payload> {
  declare readonly payload: Payload;

  /** The name is stored with each queued job. Never change it. */
  constructor(readonly name: string) {}
}

export const performers = new Hook<
  Job<unknown>,
  (payload: unknown, stopping: AbortSignal) => Promise<void>
>();
export const chores = new Hook<{ minutes: number }, (stopping: AbortSignal) => Promise<void>>();

/** The method does the job. A long one should heed its second parameter, which signals that the site is stopping. */
export const Performs = (job: Job<unknown>): MethodDecorator => performers.mark(job);

/** Every serving process calls the method this often. For tidying that is harmless to do twice. It gets a job's signal too. */
export const Every = (interval: { minutes: number }): MethodDecorator => chores.mark(interval);

/** The queue, which is a table. */
@Injectable()
export class Jobs extends EventEmitter<{ queued: [] }> {
  constructor(
    private readonly database: Database,
    @InjectRepository(QueuedJob) private readonly queue: Repository<QueuedJob>,
  ) {
    super();
  }

  /** The job commits, or is rolled back, with the caller's transaction. */
  async add<Payload>(job: Job<Payload>, payload: Payload, runAt = new Date()): Promise<void> {
    await this.queue.save(this.queue.create({ name: job.name, payload, runAt }));
    this.database.afterCommit(() => this.emit('queued'));
  }

  countDue(): Promise<number> {
    return this.queue.countBy({ failedAt: IsNull(), runAt: LessThanOrEqual(new Date()) });
  }

  async troubles(): Promise<{ retrying: number; failed: number }> {
    return {
      retrying: await this.queue.countBy({
        failedAt: IsNull(),
        lastError: Not(IsNull()),
        attempts: MoreThan(0),
      }),
      failed: await this.queue.countBy({ failedAt: Not(IsNull()) }),
    };
  }
}
