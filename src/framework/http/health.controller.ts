import { setTimeout as sleep } from 'node:timers/promises';
import { Controller, Get } from '@nestjs/common';
import { Allow } from '../access/access.guard';
import { Database } from '../database/database';
import { Redis } from '../redis/redis';
import { Storage } from '../storage/storage';
import { json, type Reply } from './reply';

// Less than a load balancer waits.
const PATIENCE_MS = 3000;

@Controller('health')
@Allow('guest')
export class HealthController {
  constructor(
    private readonly database: Database,
    private readonly storage: Storage,
    private readonly redis: Redis,
  ) {}

  @Get()
  async show(): Promise<Reply> {
    await this.askDatabase();
    return json({ status: 'ok' }).uncached();
  }

  /** For a load balancer. Redis is reported but does not count, since the site is right without it. */
  @Get('ready')
  async readiness(): Promise<Reply> {
    const [database, storage, redis] = await Promise.all([
      stateOf(this.askDatabase()),
      stateOf(this.storage.open('readiness').then((stream) => stream?.destroy())),
      this.redis.client && stateOf(this.redis.client.ping()),
    ]);
    const isReady = database === 'ok' && storage === 'ok';
    return json({ status: isReady ? 'ok' : 'down', database, storage, redis })
      .withStatus(isReady ? 200 : 503)
      .uncached();
  }

  private askDatabase(): Promise<unknown> {
    return this.database.withPatience(PATIENCE_MS, () => this.database.query('SELECT 1'));
  }
}

const stateOf = (check: Promise<unknown>): Promise<string> =>
  Promise.race([check.then(() => 'ok'), sleep(PATIENCE_MS, 'down', { ref: false })]).catch(() => 'down');
