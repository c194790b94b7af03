import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  type Content,
  type ContentRef,
  ContentRegistry,
  Form,
  formFor,
  ItemRef,
  permit,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { ReasonForm } from './forms/moderation.form';
import { canReport, Reporting } from './moderation.policy';
import { Reports } from './reports.service';

@Controller('report/:type/:id')
@Allow('member')
export class ReportsController {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly reports: Reports,
  ) {}

  @Get()
  async report(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef): Promise<Reply> {
    const item = await this.reportable(viewer, ref);
    return view({
      item,
      form: formFor(ReasonForm),
      isReported: await this.reports.hasReported(viewer, item),
    });
  }

  @Post()
  @Reporting()
  async create(
    @Viewer() viewer: Viewer,
    @ItemRef() ref: ContentRef,
    @Form(ReasonForm) form: Submitted<ReasonForm>,
  ): Promise<Reply> {
    const item = await this.reportable(viewer, ref);
    if (!form.valid) return view('report', { item, form });
    await this.reports.file(viewer, item, form.values.reason);
    return redirect(item.path).notice('Thank you. A moderator will look at it.');
  }

  private async reportable(viewer: Viewer, ref: ContentRef): Promise<Content> {
    const item = await this.registry.find(viewer, ref);
    permit(canReport(viewer, item));
    return item;
  }
}
