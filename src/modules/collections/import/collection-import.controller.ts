import { Controller, Get, Post } from '@nestjs/common';
import {
  AcceptsFile,
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  type Limit,
  phrase,
  redirect,
  refuse,
  type Reply,
  type Submitted,
  Throttle,
  Upload,
  view,
  Viewer,
} from '../../../framework';
import type { Member } from '../../auth';
import { ImportRuns, MAX_UPLOAD_MEGABYTES, presentRun, TableOptionsForm } from '../../imports';
import { collectionImportPath } from '../collections.paths';
import { Privacy } from '../privacy.service';
import { CollectionImporter } from './collection-importer.service';

const UPLOADS: Limit = {
  times: 20,
  seconds: 3600,
  message: phrase('You can upload {times} files an hour. Please try again later.'),
};

@Controller('account/collection/imports')
@Allow('member')
export class CollectionImportController {
  constructor(
    private readonly runs: ImportRuns,
    private readonly importer: CollectionImporter,
    private readonly privacy: Privacy,
  ) {}

  @Get('new')
  new(): Reply {
    return this.showForm(formFor(TableOptionsForm));
  }

  @Post('new')
  @AcceptsFile({ megabytes: MAX_UPLOAD_MEGABYTES })
  @Throttle(() => UPLOADS)
  async create(
    @Viewer() viewer: Member,
    @Form(TableOptionsForm) form: Submitted<TableOptionsForm>,
    @Upload() upload?: Upload,
  ): Promise<Reply> {
    if (!form.valid) return this.showForm(form);
    if (!upload) refuse('file', phrase('Choose a file.'));
    const options = { ...form.values, user: viewer.username };
    return redirect(collectionImportPath(await this.runs.preview(this.importer, upload, options, viewer.id)));
  }

  @Get(':id')
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const run = await this.runs.find(id, viewer.id);
    const page = view('import', { ...presentRun(run), visibility: await this.privacy.of(viewer.id) });
    return run.state === 'running' ? page.withHeader('refresh', '2') : page;
  }

  @Post(':id')
  async start(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const run = await this.runs.find(id, viewer.id);
    await this.runs.start(run);
    return redirect(collectionImportPath(run));
  }

  private showForm(form: FormState): Reply {
    return view('upload', { form, megabytes: MAX_UPLOAD_MEGABYTES });
  }
}
