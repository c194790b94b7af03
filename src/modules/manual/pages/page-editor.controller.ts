import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  Id,
  permit,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { wording } from '../../../framework/i18n';
import { Posting } from '../../auth';
import { EditForm, NewPageForm } from '../forms/manual.form';
import { canEdit } from '../manual.policy';
import { ManualPageContent } from './page.content';
import { ManualPages } from './pages.service';
import { afterSaving } from './saved';

@Controller('manual')
@Allow('member')
export class ManualPageEditorController {
  constructor(
    private readonly pages: ManualPages,
    private readonly content: ManualPageContent,
    private readonly settings: Settings,
  ) {}

  @Get('new')
  new(@Viewer() viewer: Viewer, @Query('title') title?: string): Reply {
    permit(canEdit(viewer, this.settings));
    return view('form', { form: formFor(NewPageForm, { title }) });
  }

  @Post('new')
  @Posting()
  async create(@Viewer() viewer: Viewer, @Form(NewPageForm) form: Submitted<NewPageForm>): Promise<Reply> {
    permit(canEdit(viewer, this.settings));
    if (!form.valid) return view('form', { form });
    const formerOwner = await this.content.formerlyTitled(viewer, form.values.title);
    const revision = await this.pages.create(viewer, form.values);
    const reply = afterSaving(revision.page, revision, wording('Page created.'));
    if (!formerOwner || revision.standing === 'pending') return reply;
    return reply.notice('Page created. Links to its title used to lead to “{title}”, and now lead here.', {
      title: formerOwner.title,
    });
  }

  @Get(':id/edit')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const item = await this.content.findEditable(viewer, id);
    return view('form', { item, form: formFor(EditForm, item) });
  }

  @Post(':id/edit')
  @Posting()
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(EditForm) form: Submitted<EditForm>,
  ): Promise<Reply> {
    const item = await this.content.findEditable(viewer, id);
    if (!form.valid) return view('form', { item, form });
    return afterSaving(item, await this.pages.edit(viewer, item, form.values), wording('Page saved.'));
  }
}
