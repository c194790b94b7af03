import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  Id,
  phrase,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../../framework';
import { Audit } from '../../../auth';
import { SourceForm } from '../../forms/source.form';
import { newsSourcesPath } from '../news.paths';
import { Poller } from '../polling/poller.service';
import { SourceEditor } from './source-editor.service';
import { Sources } from './sources.service';

@Controller('admin/news/:id')
@Allow('admin')
export class SourceController {
  constructor(
    private readonly audit: Audit,
    private readonly sources: Sources,
    private readonly editor: SourceEditor,
    private readonly poller: Poller,
  ) {}

  @Get('edit')
  async edit(@Id() id: number): Promise<Reply> {
    const source = await this.sources.find(id);
    return view({ source, form: formFor(SourceForm, source) });
  }

  @Post('edit')
  async update(@Id() id: number, @Form(SourceForm) form: Submitted<SourceForm>): Promise<Reply> {
    const source = await this.sources.find(id);
    await form.mergeWith(source);
    if (!form.valid) return view('edit', { source, form });
    const { isAnotherFeed } = await this.editor.save(source, form.values);
    const back = redirect(newsSourcesPath());
    return isAnotherFeed
      ? back.notice('Source saved. The items of the former feed are gone.')
      : back.notice('Source saved.');
  }

  @Post('refresh')
  async refresh(@Id() id: number): Promise<Reply> {
    const source = await this.sources.find(id);
    const back = redirect(newsSourcesPath());
    if (source.isPaused) return back.alert('This source is paused.');
    const { added: count, problem } = await this.poller.poll(source);
    if (problem) return back.alert(problem.text, problem.values);
    return back.notice('{title} has {count} new item.|{title} has {count} new items.', {
      title: source.title,
      count,
    });
  }

  @Get('delete')
  async delete(@Id() id: number): Promise<Reply> {
    return view({ source: await this.sources.find(id) });
  }

  @Post('delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const source = await this.sources.find(id);
    const what = phrase('deleted the news source “{title}”', { title: source.title });
    await this.audit.record(viewer, { what }, () => this.sources.remove(source));
    return redirect(newsSourcesPath()).notice('Source deleted.');
  }
}
