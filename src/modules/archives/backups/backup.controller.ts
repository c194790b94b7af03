import { createReadStream } from 'node:fs';
import { Controller, Get, Param, Post } from '@nestjs/common';
import {
  Allow,
  Download,
  Form,
  formFor,
  phrase,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { Audit, type Member, Passwords } from '../../auth';
import { backupsPath } from '../archives.paths';
import { BackupDownloadForm } from '../forms/archives.form';
import { BackupFolder } from './backup-folder.service';
import { presentBackup } from './backup.presenter';

@Controller('admin/backups/files/:name')
@Allow('admin')
export class BackupController {
  constructor(
    private readonly audit: Audit,
    private readonly passwords: Passwords,
    private readonly folder: BackupFolder,
  ) {}

  @Get()
  async show(@Param('name') name: string): Promise<Reply> {
    const backup = presentBackup(await this.folder.find(name));
    return view('backup', { backup, form: formFor(BackupDownloadForm) });
  }

  /** A backup opens every account, so a sign-in that was left unattended is not enough. */
  @Post()
  async download(
    @Viewer() viewer: Member,
    @Param('name') name: string,
    @Form(BackupDownloadForm) form: Submitted<BackupDownloadForm>,
  ): Promise<Reply> {
    const backup = await this.folder.find(name);
    if (!form.valid) return view('backup', { backup: presentBackup(backup), form });
    await this.passwords.reconfirm(viewer, form.values.currentPassword);
    await this.audit.record(viewer, { what: phrase('downloaded the backup “{name}”', { name }) }, () =>
      Promise.resolve(),
    );
    return new Download(name, 'application/gzip', () => createReadStream(backup.path));
  }

  @Post('delete')
  async destroy(@Viewer() viewer: Member, @Param('name') name: string): Promise<Reply> {
    const backup = await this.folder.find(name);
    await this.audit.record(viewer, { what: phrase('deleted the backup “{name}”', { name }) }, () =>
      this.folder.delete(backup),
    );
    return redirect(backupsPath()).notice('Backup deleted.');
  }
}
