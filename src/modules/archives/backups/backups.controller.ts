import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  phrase,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { Audit } from '../../auth';
import { backupsPath } from '../archives.paths';
import { BackupSchedule } from '../forms/archives.form';
import { BackupFolder } from './backup-folder.service';
import { presentBackup } from './backup.presenter';
import { Backups } from './backups.service';

@Controller('admin/backups')
@Allow('admin')
export class BackupsController {
  constructor(
    private readonly audit: Audit,
    private readonly settings: Settings,
    private readonly backups: Backups,
    private readonly folder: BackupFolder,
  ) {}

  @Get()
  index(): Promise<Reply> {
    return this.showPage(formFor(BackupSchedule, this.settings.of(BackupSchedule)));
  }

  @Post()
  async create(@Viewer() viewer: Viewer): Promise<Reply> {
    const action = { what: phrase('started a backup'), path: backupsPath() };
    await this.audit.record(viewer, action, () => this.backups.startNow());
    return redirect(backupsPath()).notice('The backup has started.');
  }

  @Post('schedule')
  async schedule(
    @Viewer() viewer: Viewer,
    @Form(BackupSchedule) form: Submitted<BackupSchedule>,
  ): Promise<Reply> {
    await form.mergeWith(this.settings.of(BackupSchedule));
    if (!form.valid) return this.showPage(form);
    const action = { what: phrase('changed the schedule of backups'), path: backupsPath() };
    await this.audit.record(viewer, action, () => this.settings.save(BackupSchedule, form.values));
    return redirect(backupsPath()).notice('Schedule saved.');
  }

  private async showPage(form: FormState): Promise<Reply> {
    const state = await this.backups.state();
    const backups = (await this.folder.list()).map(presentBackup);
    return view('backups', { form, ...state, backups, folder: this.folder.path });
  }
}
