import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  found,
  Id,
  permit,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { idIn } from '../../../framework/http';
import { wording } from '../../../framework/i18n';
import { differencesBetween } from '../../../framework/text';
import { Posting } from '../../auth';
import type { PageRevision } from '../entities/revision.entity';
import { VersionForm } from '../forms/manual.form';
import { canRevertTo } from '../manual.policy';
import { ManualPages } from '../pages/pages.service';
import { afterSaving } from '../pages/saved';
import { RevisionContent } from './revision.content';
import { presentRevision } from './revision.presenter';

@Controller('manual/revisions/:id')
export class RevisionController {
  constructor(
    private readonly revisions: RevisionContent,
    private readonly pages: ManualPages,
    private readonly settings: Settings,
  ) {}

  @Get()
  @Allow('guest')
  async show(@Viewer() viewer: Viewer, @Id() id: number, @Query('from') from?: string): Promise<Reply> {
    const revision = await this.revisions.find(viewer, id);
    return this.display(
      viewer,
      revision,
      formFor(VersionForm, revision.page),
      from ? found(idIn(from)) : undefined,
    );
  }

  @Post('revert')
  @Allow('member')
  @Posting()
  async revert(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(VersionForm) form: Submitted<VersionForm>,
  ): Promise<Reply> {
    const revision = await this.revisions.find(viewer, id);
    permit(canRevertTo(viewer, this.settings, revision));
    if (!form.valid) return this.display(viewer, revision, form);
    const reverted = await this.pages.revert(viewer, revision, form.values.version);
    return afterSaving(revision.page, reverted, wording('The page is back at the earlier text.'));
  }

  private async display(
    viewer: Viewer,
    revision: PageRevision,
    form: FormState<VersionForm>,
    from?: number,
  ): Promise<Reply> {
    const { baseId, page, hasText, standing, body, html } = revision;
    const earlier = hasText ? await this.revisions.textBefore(revision, from) : null;
    if (from) found(earlier);
    return view('revision', {
      form,
      item: page,
      revision: { ...presentRevision(revision), html },
      comparedWith: earlier?.createdAt,
      passages: earlier ? differencesBetween(earlier.body, body) : [],
      isOvertaken:
        hasText && standing === 'pending' && (page.revisionId ?? 0) !== (baseId ?? earlier?.id ?? 0),
      canRevert: canRevertTo(viewer, this.settings, revision),
    });
  }
}
