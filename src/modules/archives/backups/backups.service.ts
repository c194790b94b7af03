import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { DateTime } from 'luxon';
import { type FindOptionsWhere, In, LessThan, Repository } from 'typeorm';
import {
  Checks,
  Config,
  Database,
  Every,
  type Finding,
  insertMissing,
  Job,
  Jobs,
  Performs,
  Settings,
  Storage,
} from '../../../framework';
import { newBackupPath, writeArchive } from '../../../framework/archive';
import { messageOf } from '../../../framework/config';
import { type BackupKind, Milestone } from '../entities/milestone.entity';
import { BackupSchedule } from '../forms/archives.form';
import { BackupFolder } from './backup-folder.service';

const BACK_UP = new Job<{ kind: BackupKind; startedAt: number }>('archives.back-up');

/** The backups that the site takes of itself. */
@Injectable()
export class Backups {
  constructor(
    private readonly config: Config,
    private readonly database: Database,
    private readonly storage: Storage,
    private readonly settings: Settings,
    private readonly jobs: Jobs,
    private readonly folder: BackupFolder,
    @InjectRepository(Milestone) private readonly milestones: Repository<Milestone>,
  ) {}

  async state(): Promise<{ isUnderWay: boolean; failure?: string }> {
    const runs = await this.milestones.findBy({ name: In(['scheduled', 'manual']) });
    return {
      isUnderWay: runs.some((run) => run.isUnderWay),
      failure: runs.find((run) => run.detail)?.detail,
    };
  }

  /** Does nothing while the last one that was asked for is under way. */
  startNow(): Promise<void> {
    return this.start('manual', { isUnderWay: false });
  }

  /** A time that passed while the site was down is made up for, once. */
  @Every({ minutes: 5 })
  async startIfDue(): Promise<void> {
    await this.settings.refresh();
    const schedule = this.settings.of(BackupSchedule);
    if (schedule.frequency === 'never') return;
    await this.start('scheduled', { startedAt: LessThan(lastTimeOf(schedule, this.settings.site.timeZone)) });
  }

  @Performs(BACK_UP)
  async perform({ kind, startedAt }: (typeof BACK_UP)['payload'], stopping: AbortSignal): Promise<void> {
    const run = { name: kind, startedAt: new Date(startedAt) };
    // Every backup holds its own job, which is not to be done again after a restore.
    if (!(await this.milestones.existsBy(run))) return;
    const { config, database, storage } = this;
    try {
      const onProgress = (): void => stopping.throwIfAborted();
      await writeArchive(newBackupPath(config, kind), { config, database, storage, onProgress });
    } catch (error) {
      if (!stopping.aborted)
        await this.milestones.update(run, { isUnderWay: false, detail: messageOf(error) });
      throw error;
    }
    await this.milestones.update(run, { isUnderWay: false });
    await this.milestones.update({ name: In(['scheduled', 'manual']) }, { detail: '' });
    if (kind === 'scheduled') await this.folder.keepScheduled(this.settings.of(BackupSchedule).keep);
  }

  @Checks('storage')
  async lastOneWasWritten(): Promise<Finding[]> {
    const { failure } = await this.state();
    if (!failure) return [];
    const advice = `Check the owner of ${this.folder.path} and its free space, then take one under Admin, Backups.`;
    return [{ problem: `The last backup failed: ${failure}`, advice }];
  }

  /** Of all the processes that try, the one whose update finds the row queues the job. */
  private async start(kind: BackupKind, condition: FindOptionsWhere<Milestone>): Promise<void> {
    const startedAt = new Date();
    // A new site counts as backed up, so its first scheduled backup is at the set time.
    if (!(await this.milestones.existsBy({ name: kind })))
      await insertMissing(this.milestones, [{ name: kind, startedAt, isUnderWay: false, detail: '' }]);
    if (!(await this.milestones.existsBy({ name: kind, ...condition }))) return;
    await this.database.atomically(async () => {
      const { affected } = await this.milestones.update(
        { name: kind, ...condition },
        { startedAt, isUnderWay: true },
      );
      if (affected) await this.jobs.add(BACK_UP, { kind, startedAt: startedAt.getTime() });
    });
  }
}

/** The week's backup is on Monday. */
function lastTimeOf({ frequency, hour }: BackupSchedule, zone: string): Date {
  const unit = frequency === 'weekly' ? 'week' : 'day';
  const now = DateTime.now().setZone(zone);
  const time = now.startOf(unit).set({ hour });
  return (
    time > now
      ? now
          .minus({ [unit]: 1 })
          .startOf(unit)
          .set({ hour })
      : time
  ).toJSDate();
}
