import { Controller, Get } from '@nestjs/common';
import { Allow } from '../access/access.guard';
import { Database } from '../database/database';
import { json, type Reply } from './reply';

@Controller('health')
export class HealthController {
  constructor(private readonly database: Database) {}

  @Get()
  @Allow('guest')
  async show(): Promise<Reply> {
    await this.database.query('SELECT 1');
    return json({ status: 'ok' }).uncached();
  }
}
