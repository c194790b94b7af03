import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  PageNumber,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { QueueForm } from './forms/moderation.form';
import { queuePath } from './moderation.paths';
import { Queue } from './queue.service';
import { Verdicts } from './verdicts.service';

@Controller('admin/moderation')
@Allow('moderator')
export class QueueController {
  constructor(
    private readonly queue: Queue,
    private readonly verdicts: Verdicts,
  ) {}

  @Get()
  index(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    return this.showForm(viewer, page, formFor(QueueForm));
  }

  @Post()
  async decide(
    @Viewer() viewer: Viewer,
    @PageNumber() page: number,
    @Form(QueueForm) form: Submitted<QueueForm>,
  ): Promise<Reply> {
    if (!form.valid) return this.showForm(viewer, page, form);
    const count = await this.verdicts.decideAll(viewer, form.values);
    return redirect(queuePath()).notice('{count} item dealt with.|{count} items dealt with.', { count });
  }

  private async showForm(viewer: Viewer, page: number, form: FormState<QueueForm>): Promise<Reply> {
    const entries = await this.queue.pageFor(viewer, page);
    return view('queue', { entries, form, ticked: form.shown.items });
  }
}
