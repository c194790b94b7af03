import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  ContentRegistry,
  Form,
  formFor,
  type FormState,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { idIn } from '../../framework/http';
import { wording } from '../../framework/i18n';
import { differencesBetween } from '../../framework/text';
import { EditsClash } from '../writing';
import { EditVerdicts } from './edit-verdicts.service';
import { ReasonForm } from './forms/moderation.form';
import { approveOverPath, hideItemPath, rejectEditPath } from './moderation.paths';
import { afterVerdict, Target } from './target';
import { Verdicts } from './verdicts.service';

/** Approves what waits, or rejects an edit. An item that waits as a whole is rejected by hiding it. */
@Controller('admin/moderation/items/:type/:id')
@Allow('moderator')
export class ApprovalController {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly verdicts: Verdicts,
    private readonly edits: EditVerdicts,
  ) {}

  @Post('approve')
  async approve(
    @Viewer() viewer: Viewer,
    @Target() target: Target,
    @Query('over') over?: string,
  ): Promise<Reply> {
    try {
      const isDone = await this.verdicts.approve(viewer, target, idIn(over));
      return afterVerdict(target, await this.registry.find(viewer, target), isDone, wording('Approved.'));
    } catch (error) {
      if (error instanceof EditsClash) return this.showClash(viewer, target, error);
      throw error;
    }
  }

  @Get('reject')
  askWhy(@Viewer() viewer: Viewer, @Target() target: Target): Promise<Reply> {
    return this.showForm(viewer, target, formFor(ReasonForm));
  }

  @Post('reject')
  async reject(
    @Viewer() viewer: Viewer,
    @Target() target: Target,
    @Form(ReasonForm) form: Submitted<ReasonForm>,
  ): Promise<Reply> {
    if (!form.valid) return this.showForm(viewer, target, form);
    const isDone = await this.edits.reject(viewer, target, form.values.reason);
    const item = await this.registry.find(viewer, target);
    return afterVerdict(target, item, isDone, wording('Edit rejected. The former text stays.'));
  }

  private async showForm(viewer: Viewer, target: Target, form: FormState): Promise<Reply> {
    return view('reject', { form, item: await this.registry.find(viewer, target), next: target.next });
  }

  private async showClash(
    viewer: Viewer,
    target: Target,
    { current, waiting, status }: EditsClash,
  ): Promise<Reply> {
    const { type, id, next } = target;
    return view('clash', {
      item: await this.registry.find(viewer, target),
      next,
      passages: differencesBetween(current.body, waiting),
      approvalPath: approveOverPath(type, id, current.version, next),
      // A version of another item waits as a whole.
      rejectionPath: (this.registry.typeNamed(type)?.isHistory ? hideItemPath : rejectEditPath)(
        type,
        id,
        next,
      ),
    }).withStatus(status);
  }
}
