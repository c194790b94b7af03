import { randomUUID } from 'node:crypto';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type FindOptionsWhere, IsNull, LessThan, Repository } from 'typeorm';
import {
  ago,
  Config,
  Database,
  DAY,
  Every,
  Extensions,
  found,
  Job,
  Jobs,
  Log,
  OnEvent,
  Performs,
  phrase,
  Refusal,
  Settings,
  Storage,
  type Upload,
} from '../../framework';
import { messageOf } from '../../framework/config';
import { firstCharacters } from '../../framework/text';
import { MemberLeaving } from '../auth';
import { ImportRun } from './entities/import-run.entity';
import { ImportReport } from './import-report';
import { Importer } from './importer';

export const MAX_UPLOAD_MEGABYTES = 20;

const RUN_IMPORT = new Job<{ id: number }>('imports.run');
const KEPT_FOR = 7 * DAY;

const keyOf = ({ id }: ImportRun): string => `imports/${id}`;

@Injectable()
export class ImportRuns {
  constructor(
    private readonly config: Config,
    private readonly database: Database,
    private readonly extensions: Extensions,
    private readonly jobs: Jobs,
    private readonly log: Log,
    private readonly settings: Settings,
    private readonly storage: Storage,
    @InjectRepository(ImportRun) private readonly runs: Repository<ImportRun>,
  ) {}

  get importers(): Importer[] {
    return this.extensions
      .instancesOf<Importer>(Importer)
      .filter((each) => this.settings.isOnFor(each.constructor));
  }

  importerOf(kind: string): Importer {
    return found(this.importers.find((importer) => importer.kind === kind));
  }

  recent(): Promise<ImportRun[]> {
    return this.runs.find({ where: { memberId: IsNull() }, order: { id: 'DESC' }, take: 20 });
  }

  async find(id: number, memberId?: number): Promise<ImportRun> {
    const query = this.runs.createQueryBuilder('run').addSelect('run.report');
    return found(await query.where({ id, memberId: memberId ?? IsNull() }).getOne());
  }

  /** A member has one file waiting at a time, so that nobody fills the disk. */
  async preview(importer: Importer, upload: Upload, options: object, memberId?: number): Promise<ImportRun> {
    const report = new ImportReport();
    await importer.run({ file: upload.path, options, isDryRun: true, report, pause: nextTurn });
    const fileName = firstCharacters(upload.name, 255);
    if (memberId) await this.forget({ memberId, state: 'previewed' });
    const run = await this.runs.save(
      this.runs.create({ kind: importer.kind, fileName, options, report, memberId }),
    );
    await this.storage.put(keyOf(run), upload.path);
    return run;
  }

  async start({ id, report: { total } }: ImportRun): Promise<void> {
    await this.database.atomically(async () => {
      const report = Object.assign(new ImportReport(), { total });
      const { affected } = await this.runs.update({ id, state: 'previewed' }, { state: 'running', report });
      if (affected) await this.jobs.add(RUN_IMPORT, { id });
    });
  }

  @Performs(RUN_IMPORT)
  async perform({ id }: { id: number }, stopping: AbortSignal): Promise<void> {
    const run = await this.runs.findOneBy({ id, state: 'running' });
    if (!run) return;
    const report = new ImportReport();
    const pause = async (): Promise<void> => {
      await this.runs.update(id, { report: { ...report, problems: [] } });
      await nextTurn(undefined, { signal: stopping });
    };
    const file = this.config.dataPath('tmp', randomUUID());
    try {
      await this.copyTo(file, run);
      await this.importerOf(run.kind).run({
        file,
        options: run.options,
        isDryRun: false,
        report,
        pause,
      });
      await this.runs.update(id, { state: 'done', report });
    } catch (error) {
      // The job stays queued, and starts again with the site.
      if (stopping.aborted) throw error;
      this.log.error({ err: error, run: id }, 'An import failed');
      report.notes.push(phrase('The import stopped: {cause}', { cause: messageOf(error) }));
      await this.runs.update(id, { state: 'failed', report });
    } finally {
      await rm(file, { force: true });
    }
    await this.storage.delete(keyOf(run));
  }

  @Every({ minutes: 60 })
  forgetOld(): Promise<void> {
    return this.forget({ createdAt: LessThan(ago(KEPT_FOR)) });
  }

  @OnEvent(MemberLeaving, { inTransaction: true })
  forgetMember({ memberId }: MemberLeaving): Promise<void> {
    return this.forget({ memberId });
  }

  private async forget(where: FindOptionsWhere<ImportRun>): Promise<void> {
    for (const run of await this.runs.findBy(where)) {
      await this.storage.delete(keyOf(run));
      await this.runs.delete(run.id);
    }
  }

  /** Another machine than this one may have taken the upload. */
  private async copyTo(file: string, run: ImportRun): Promise<void> {
    const stored = await this.storage.open(keyOf(run));
    if (!stored) throw new Refusal(phrase('The file is no longer there. Upload it again.'));
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, stored);
  }
}
