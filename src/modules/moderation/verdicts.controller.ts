import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  ContentRegistry,
  Form,
  formFor,
  type FormState,
  type Redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { wording } from '../../framework/i18n';
import { WritingType } from '../writing';
import { ReasonForm } from './forms/moderation.form';
import { unhideItemPath } from './moderation.paths';
import { afterVerdict, Target } from './target';
import { Verdicts } from './verdicts.service';

@Controller('admin/moderation/items/:type/:id')
@Allow('moderator')
export class VerdictsController {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly verdicts: Verdicts,
  ) {}

  @Get('hide')
  askWhy(@Viewer() viewer: Viewer, @Target() target: Target): Promise<Reply> {
    return this.showForm(viewer, target, formFor(ReasonForm));
  }

  @Post('hide')
  async hide(
    @Viewer() viewer: Viewer,
    @Target() target: Target,
    @Form(ReasonForm) form: Submitted<ReasonForm>,
  ): Promise<Reply> {
    if (!form.valid) return this.showForm(viewer, target, form);
    const isDone = await this.verdicts.hide(viewer, target, form.values.reason);
    const reply = await this.goOn(viewer, target, isDone, wording('Hidden. Only staff can see it now.'));
    // A rejected change to a profile is gone.
    const isUndoable = isDone && this.registry.typeNamed(target.type) instanceof WritingType;
    return isUndoable ? reply.undoableAt(unhideItemPath(target.type, target.id, target.next)) : reply;
  }

  @Post('restore')
  async restore(@Viewer() viewer: Viewer, @Target() target: Target): Promise<Reply> {
    return this.goOn(viewer, target, await this.verdicts.restore(viewer, target), wording('Restored.'));
  }

  @Post('dismiss')
  async dismiss(@Viewer() viewer: Viewer, @Target() target: Target): Promise<Reply> {
    return this.goOn(
      viewer,
      target,
      await this.verdicts.dismiss(viewer, target),
      wording('Reports dismissed.'),
    );
  }

  private async showForm(viewer: Viewer, target: Target, form: FormState): Promise<Reply> {
    return view('hide', { form, item: await this.registry.find(viewer, target), next: target.next });
  }

  private async goOn(viewer: Viewer, target: Target, isDone: boolean, notice: string): Promise<Redirect> {
    return afterVerdict(target, await this.registry.find(viewer, target), isDone, notice);
  }
}
