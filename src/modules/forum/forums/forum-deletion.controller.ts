import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import type { Forum } from '../entities/forum.entity';
import { ForumDeletionForm } from '../forms/forum.forms';
import { manageForumsPath } from '../forum.paths';
import { forumOptions } from './forum-choice';
import { ForumContent } from './forum.content';
import { presentForum } from './forum.presenter';
import { Forums } from './forums';

@Controller('admin/forums/:id/delete')
@Allow('admin')
export class ForumDeletionController {
  constructor(
    private readonly forums: Forums,
    private readonly content: ForumContent,
  ) {}

  @Get()
  async ask(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.showForm(viewer, await this.content.find(viewer, id), formFor(ForumDeletionForm));
  }

  @Post()
  async destroy(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(ForumDeletionForm) form: Submitted<ForumDeletionForm>,
  ): Promise<Reply> {
    const forum = await this.content.find(viewer, id);
    if (!form.valid) return this.showForm(viewer, forum, form);
    await this.forums.delete(viewer, forum, form.values);
    return redirect(manageForumsPath()).notice('Forum deleted.');
  }

  private async showForm(viewer: Viewer, forum: Forum, form: FormState<ForumDeletionForm>): Promise<Reply> {
    return view('delete-forum', {
      form,
      forum: presentForum(forum),
      topicCount: await this.forums.topicCountOf(forum),
      forums: forumOptions(await this.forums.othersThan(viewer, forum)),
    });
  }
}
