import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { Registry } from 'prom-client';
import { Config, Jobs } from '../../framework';
import { FrontController } from '../../framework/http';
import { Redis } from '../../framework/redis';

const SECONDS = [0.001, 0.005, 0.02, 0.05, 0.1, 0.25, 1, 5];

/** This process's figures for Prometheus. Without METRICS_TOKEN nothing is loaded or counted. */
@Injectable()
export class Metrics implements OnModuleInit {
  registry?: Registry;

  constructor(
    private readonly config: Config,
    private readonly front: FrontController,
    private readonly jobs: Jobs,
    private readonly redis: Redis,
  ) {}

  async onModuleInit(): Promise<void> {
    if (!this.config.metricsToken) return;
    const { collectDefaultMetrics, Gauge, Histogram, Registry } = await import('prom-client');
    const register = (this.registry = new Registry());
    const [registers, jobs, redis] = [[register], this.jobs, this.redis.client];
    collectDefaultMetrics({ register });

    const requests = new Histogram({
      name: 'guildhall_request_seconds',
      help: 'Time to answer a request, by status and by whether the page cache had it.',
      labelNames: ['status', 'cache'],
      buckets: SECONDS,
      registers,
    });
    this.front.observe(({ status, isHit, ms }) =>
      requests.observe({ status, cache: isHit ? 'hit' : 'miss' }, ms / 1000),
    );

    new Gauge({
      name: 'guildhall_jobs',
      help: 'Jobs that are due, that will be tried again, and that have failed for good.',
      labelNames: ['state'],
      registers,
      async collect() {
        const counts = { due: await jobs.countDue(), ...(await jobs.troubles()) };
        for (const [state, count] of Object.entries(counts)) this.set({ state }, count);
      },
    });

    if (!redis) return;
    new Gauge({
      name: 'guildhall_redis_up',
      help: 'Whether Redis can be reached.',
      registers,
      collect() {
        this.set(Number(redis.status === 'ready'));
      },
    });
  }
}
