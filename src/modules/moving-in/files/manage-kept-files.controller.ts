import { Controller, Get, Param, Post } from '@nestjs/common';
import { Allow, PageNumber, Paginator, redirect, type Reply, view, Viewer } from '../../../framework';
import { manageKeptFilesPath } from '../moving-in.paths';
import { keptFileOf, KeptFiles } from './kept-files.service';

@Controller('admin/kept-files')
@Allow('admin')
export class ManageKeptFilesController {
  constructor(
    private readonly files: KeptFiles,
    private readonly paginator: Paginator,
  ) {}

  @Get()
  async index(@PageNumber() page: number): Promise<Reply> {
    const files = await this.paginator.page(this.files.list(), page, 50);
    return view('kept-files', { files: files.map(keptFileOf) });
  }

  @Get(':token/delete')
  async delete(@Param('token') token: string): Promise<Reply> {
    return view('delete-kept-file', { file: await this.files.find(token) });
  }

  @Post(':token/delete')
  async destroy(@Viewer() viewer: Viewer, @Param('token') token: string): Promise<Reply> {
    await this.files.delete(viewer, await this.files.find(token));
    return redirect(manageKeptFilesPath()).notice('File deleted.');
  }
}
