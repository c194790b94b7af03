import { Controller, Get, Post } from '@nestjs/common';
import {
  AcceptsFile,
  Allow,
  Form,
  formFor,
  type FormState,
  found,
  Id,
  phrase,
  refuse,
  type Reply,
  type Submitted,
  Upload,
  view,
  Viewer,
} from '../../../framework';
import { StoredFile } from '../../../framework/http';
import { wording } from '../../../framework/i18n';
import { Posting } from '../../auth';
import type { ManualPage } from '../entities/page.entity';
import { AttachmentForm } from '../forms/manual.form';
import { RevisionContent } from '../history/revision.content';
import { ManualPageContent } from '../pages/page.content';
import { afterSaving } from '../pages/saved';
import { Attachments, MAX_FILE_MEGABYTES } from './attachments.service';

@Controller('manual')
export class AttachmentsController {
  constructor(
    private readonly attachments: Attachments,
    private readonly pages: ManualPageContent,
    private readonly revisions: RevisionContent,
  ) {}

  /** Whatever the file is, a browser saves it and never runs it as a page of the site. */
  @Get('files/:id')
  @Allow('guest')
  async download(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const { fileKey, note } = await this.revisions.find(viewer, id);
    return new StoredFile(found(fileKey), 'application/octet-stream', note).withHeader(
      'content-security-policy',
      "default-src 'none'; sandbox",
    );
  }

  @Get(':id/attach')
  @Allow('member')
  async attach(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.showForm(await this.pages.findEditable(viewer, id), formFor(AttachmentForm));
  }

  @Post(':id/attach')
  @Allow('member')
  @Posting()
  @AcceptsFile({ megabytes: MAX_FILE_MEGABYTES })
  async create(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(AttachmentForm) form: Submitted<AttachmentForm>,
    @Upload() upload?: Upload,
  ): Promise<Reply> {
    const item = await this.pages.findEditable(viewer, id);
    if (!form.valid) return this.showForm(item, form);
    if (!upload) refuse('file', phrase('Choose a file.'));
    return afterSaving(
      item,
      await this.attachments.attach(viewer, item, upload, form.values),
      wording('File attached.'),
    );
  }

  private showForm(item: ManualPage, form: FormState<AttachmentForm>): Reply {
    return view('attach', { item, form, megabytes: MAX_FILE_MEGABYTES });
  }
}
