import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  found,
  Id,
  PageNumber,
  redirect,
  type Reply,
  type Submitted,
  view,
} from '../../../framework';
import { idIn } from '../../../framework/http';
import { type Issue, ISSUE_KINDS, type IssueKind } from '../entities/issue.entity';
import { IssueForm, postIdsIn } from '../forms/issue.form';
import { editIssuePath, issuePath, issuesPath, newIssuePath } from '../newsletter.paths';
import { Subscribers } from '../subscribers/subscribers.service';
import { Issues } from './issues.service';
import { PublicPosts } from './public-posts.service';

const kindNamed = (name = 'post'): IssueKind => found(ISSUE_KINDS.find((kind) => kind === name));

@Controller('admin/newsletter')
@Allow('admin')
export class IssuesController {
  constructor(
    private readonly issues: Issues,
    private readonly posts: PublicPosts,
    private readonly subscribers: Subscribers,
  ) {}

  @Get()
  async index(@PageNumber() page: number): Promise<Reply> {
    return view('issues', { issues: await this.issues.page(page), audience: await this.subscribers.count() });
  }

  @Get('new')
  async new(@Query('kind') name?: string, @Query('post') post?: string): Promise<Reply> {
    const kind = kindNamed(name);
    const ids = idIn(post) ? [idIn(post)] : await this.issues.suggestedPostIds(kind);
    return this.showForm(kind, formFor(IssueForm, { posts: ids.map(String) }));
  }

  @Post('new')
  async create(@Form(IssueForm) form: Submitted<IssueForm>, @Query('kind') name?: string): Promise<Reply> {
    const kind = kindNamed(name);
    if (!form.valid) return this.showForm(kind, form);
    return redirect(issuePath(await this.issues.draft(kind, form.values))).notice('Draft saved.');
  }

  @Get(':id/edit')
  async edit(@Id() id: number): Promise<Reply> {
    const issue = await this.issues.find(id);
    if (issue.state !== 'draft') return redirect(issuePath(issue));
    return this.showForm(
      issue.kind,
      formFor(IssueForm, { ...issue, posts: issue.postIds.map(String) }),
      issue,
    );
  }

  @Post(':id/edit')
  async update(@Id() id: number, @Form(IssueForm) form: Submitted<IssueForm>): Promise<Reply> {
    const issue = await this.issues.find(id);
    if (!form.valid) return this.showForm(issue.kind, form, issue);
    return redirect(issuePath(await this.issues.revise(issue, form.values))).notice('Draft saved.');
  }

  @Get(':id/delete')
  async delete(@Id() id: number): Promise<Reply> {
    return view({ issue: await this.issues.find(id) });
  }

  @Post(':id/delete')
  async destroy(@Id() id: number): Promise<Reply> {
    const isGone = await this.issues.discard(await this.issues.find(id));
    const back = redirect(issuesPath());
    return isGone ? back.notice('Draft deleted.') : back.alert('This issue has gone out already.');
  }

  private async showForm(kind: IssueKind, form: FormState<IssueForm>, issue?: Issue): Promise<Reply> {
    const posts = await this.posts.toChooseFrom(postIdsIn(form.shown));
    return view('form', {
      form,
      kind,
      issue,
      posts,
      action: issue ? editIssuePath(issue) : newIssuePath(kind),
    });
  }
}
