import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  Id,
  phrase,
  redirect,
  Refusal,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { Posting } from '../../auth';
import { RenameForm } from '../forms/manual.form';
import { manualPagePath } from '../manual.paths';
import { ManualPageContent } from './page.content';
import { ManualPages } from './pages.service';

@Controller('manual/:id/rename')
@Allow('member')
export class RenameController {
  constructor(
    private readonly pages: ManualPages,
    private readonly content: ManualPageContent,
  ) {}

  @Get()
  async rename(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const item = await this.content.findEditable(viewer, id);
    return view({ item, form: formFor(RenameForm, item) });
  }

  @Post()
  @Posting()
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(RenameForm) form: Submitted<RenameForm>,
  ): Promise<Reply> {
    const item = await this.content.findEditable(viewer, id);
    await form.mergeWith(item);
    const formerOwner = await this.content.formerlyTitled(viewer, form.shown.title);
    const isAnothers = formerOwner !== null && formerOwner.id !== id;
    if (form.valid && isAnothers && !form.values.takeTitle) {
      const reason = phrase('This is a former title of “{title}”, and links to it lead there.', {
        title: formerOwner.title,
      });
      form.reject(new Refusal(reason, { field: 'title' }));
    }
    if (!form.valid) return view('rename', { item, form, isAnothers });
    if (form.values.title === item.title)
      return redirect(manualPagePath(item.title)).notice('Nothing was changed.');
    await this.pages.rename(viewer, item, form.values.title);
    return redirect(manualPagePath(form.values.title)).notice(
      'Page renamed. Links to its old title still work.',
    );
  }
}
