import { AsyncResource } from 'node:async_hooks';
import { Injectable } from '@nestjs/common';
import { POLL_INTERVAL_MS, TableChanges } from '../cache/table-changes';
import { Log } from '../config/log';
import { Extensions } from '../features/extensions';
import { JobRunner } from './job-runner';
import { chores, Jobs } from './jobs';

// More than one, so that a long import does not hold up the mail.
const JOBS_AT_ONCE = 4;

/** All that a serving process does in the background. */
@Injectable()
export class Worker {
  private readonly stopping = new AbortController();
  private readonly timers: NodeJS.Timeout[] = [];
  private readonly tasks = new Set<Promise<void>>();
  private lanes = 0;

  constructor(
    private readonly jobs: Jobs,
    private readonly runner: JobRunner,
    private readonly changes: TableChanges,
    private readonly extensions: Extensions,
    private readonly log: Log,
  ) {}

  start(): void {
    // Bound, so that a job does not run in the context of the request that queued it.
    const wake = AsyncResource.bind(() => this.wake());
    this.jobs.on('queued', wake);
    this.timers.push(setInterval(wake, 1000));
    this.repeat('poll for changes', POLL_INTERVAL_MS, () => this.changes.poll());
    for (const { name, options, call } of this.extensions.methodsOf(chores)) {
      this.repeat(name, options.minutes * 60_000, () =>
        this.runner.inBackground(() => call(this.stopping.signal)),
      );
    }
  }

  /** Resolves once every job that is due has been tried. */
  async settle(): Promise<void> {
    do {
      await Promise.all(this.tasks);
      await this.workThroughQueue();
    } while (this.lanes > 0);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    for (const timer of this.timers) clearInterval(timer);
    await Promise.all(this.tasks);
  }

  private wake(): void {
    if (this.lanes >= JOBS_AT_ONCE) return;
    this.lanes++;
    this.track('run jobs', () => this.workThroughQueue().finally(() => this.lanes--));
  }

  private async workThroughQueue(): Promise<void> {
    while (!this.stopping.signal.aborted) {
      const job = await this.runner.claimNext();
      if (!job) return;
      await this.runner.run(job, this.stopping.signal);
    }
  }

  private repeat(name: string, intervalMs: number, work: () => Promise<void>): void {
    let isBusy = false;
    const run = (): void => {
      if (isBusy) return;
      isBusy = true;
      this.track(name, () => work().finally(() => (isBusy = false)));
    };
    this.timers.push(setInterval(run, intervalMs));
    run();
  }

  private track(name: string, work: () => Promise<unknown>): void {
    const task = work()
      .catch((error: unknown) => this.log.error({ err: error, task: name }, 'Background work failed'))
      .then(() => void this.tasks.delete(task));
    this.tasks.add(task);
  }
}
