import { Controller, Get, Param, Post } from '@nestjs/common';
import {
  AcceptsFile,
  Allow,
  Form,
  formFor,
  type FormReader,
  type FormState,
  Id,
  phrase,
  redirect,
  refuse,
  type Reply,
  Upload,
  view,
  Viewer,
} from '../../framework';
import { Audit } from '../auth';
import { presentRun } from './import-run.presenter';
import { ImportRuns, MAX_UPLOAD_MEGABYTES } from './import-runs.service';
import type { Importer } from './importer';
import { importPath } from './imports.paths';

@Controller('admin/imports')
@Allow('admin')
export class ImportsController {
  constructor(
    private readonly audit: Audit,
    private readonly runs: ImportRuns,
  ) {}

  @Get()
  async index(): Promise<Reply> {
    return view({
      importers: this.runs.importers.map(({ kind, label }) => ({ kind, label })),
      runs: await this.runs.recent(),
    });
  }

  @Get(':kind/new')
  new(@Param('kind') kind: string): Reply {
    const importer = this.runs.importerOf(kind);
    return this.showForm(importer, formFor(importer.optionsForm));
  }

  @Post(':kind/new')
  @AcceptsFile({ megabytes: MAX_UPLOAD_MEGABYTES })
  async create(
    @Param('kind') kind: string,
    @Form() read: FormReader,
    @Upload() upload?: Upload,
  ): Promise<Reply> {
    const importer = this.runs.importerOf(kind);
    const form = await read(importer.optionsForm);
    if (!form.valid) return this.showForm(importer, form);
    if (!upload) refuse('file', phrase('Choose a file.'));
    return redirect(importPath(await this.runs.preview(importer, upload, form.values)));
  }

  @Get(':id')
  async show(@Id() id: number): Promise<Reply> {
    const run = await this.runs.find(id);
    const page = view(presentRun(run));
    return run.state === 'running' ? page.withHeader('refresh', '2') : page;
  }

  @Post(':id/start')
  async start(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const run = await this.runs.find(id);
    // Another tab or another admin may have started it.
    if (run.state !== 'previewed') return redirect(importPath(run));
    const action = { what: phrase('imported “{file}”', { file: run.fileName }), path: importPath(run) };
    await this.audit.record(viewer, action, () => this.runs.start(run));
    return redirect(importPath(run));
  }

  private showForm({ kind, label, optionsTemplate }: Importer, form: FormState): Reply {
    return view('new', { form, kind, label, optionsTemplate, megabytes: MAX_UPLOAD_MEGABYTES });
  }
}
