import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, Not, Repository } from 'typeorm';
import { Database, Every, isDuplicate, Job, Jobs, Performs, Settings } from '../../framework';
import { todayIn } from '../../framework/time';
import { type ProviderReport, type RefreshReport, RefreshRun } from './entities/refresh-run.entity';
import { Recorder } from './history/recorder.service';
import { type Progress, Providers } from './providers.service';

const REFRESH = new Job<{ day: string }>('providers.refresh');

/** Asks the providers that are on, and then records the day's prices and ranks. */
@Injectable()
export class Refresh {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly jobs: Jobs,
    private readonly providers: Providers,
    private readonly recorder: Recorder,
    @InjectRepository(RefreshRun) private readonly runs: Repository<RefreshRun>,
  ) {}

  get today(): string {
    return todayIn(this.settings.site.timeZone);
  }

  latest(count: number): Promise<RefreshRun[]> {
    return this.runs.find({ order: { day: 'DESC' }, take: count });
  }

  @Every({ minutes: 60 })
  async queueDaily(): Promise<void> {
    const day = this.today;
    if (await this.runs.existsBy({ day })) return;
    try {
      await this.database.atomically(async () => {
        await this.runs.insert({ day, report: null });
        await this.jobs.add(REFRESH, { day });
      });
    } catch (error) {
      if (!isDuplicate(error)) throw error;
    }
  }

  /** Does nothing while today's waits or runs. */
  async queueAgain(): Promise<void> {
    const day = this.today;
    await this.database.atomically(async () => {
      const { affected } = await this.runs.update({ day, report: Not(IsNull()) }, { report: null });
      if (affected) await this.jobs.add(REFRESH, { day });
    });
    await this.queueDaily();
  }

  @Performs(REFRESH)
  async perform({ day }: { day: string }, stopping: AbortSignal): Promise<void> {
    // What is found today cannot be written down for an earlier day.
    if (day === this.today) await this.run(stopping);
    else await this.runs.delete({ day, report: IsNull() });
  }

  async run(stopping?: AbortSignal, onProgress?: Progress): Promise<RefreshReport> {
    const day = this.today;
    const providers: ProviderReport[] = [];
    for (const provider of this.providers.on)
      providers.push(await this.providers.consult(provider, stopping, onProgress));
    const report = {
      providers,
      newPrices: await this.recorder.recordPrices(day, stopping),
      ranked: await this.recorder.recordRanks(day),
    };
    await this.runs.upsert({ day, report }, ['day']);
    return report;
  }
}
