import { Body, Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  phrase,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import type { Forum } from '../entities/forum.entity';
import { ForumDeletionForm } from '../forms/forum.form';
import { manageForumsPath } from '../forum.paths';
import { ask, isAnswered, isWidening, type Question } from '../question';
import { chosenForum, forumOptions } from './forum-choice';
import { ForumContent } from './forum.content';
import { presentForum } from './forum.presenter';
import { Forums } from './forums.service';

@Controller('admin/forums/:id/delete')
@Allow('admin')
export class ForumDeletionController {
  constructor(
    private readonly forums: Forums,
    private readonly content: ForumContent,
  ) {}

  @Get()
  async choose(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.showForm(viewer, await this.content.find(viewer, id), formFor(ForumDeletionForm));
  }

  @Post()
  async destroy(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(ForumDeletionForm) form: Submitted<ForumDeletionForm>,
    @Body('confirmed') confirmed: unknown,
  ): Promise<Reply> {
    const forum = await this.content.find(viewer, id);
    if (!form.valid) return this.showForm(viewer, forum, form);
    const question = await this.questionFor(viewer, forum, form.values);
    if (question && isWidening(question) && !isAnswered(question, confirmed))
      return ask(question, manageForumsPath());
    await this.forums.delete(viewer, forum, form.values);
    return redirect(manageForumsPath()).notice('Forum deleted.');
  }

  private async questionFor(
    viewer: Viewer,
    forum: Forum,
    form: ForumDeletionForm,
  ): Promise<Question | undefined> {
    if ((await this.forums.topicCountOf(forum)) === 0) return undefined;
    const heir = chosenForum(await this.forums.othersThan(viewer, forum), form);
    return {
      title: phrase('Delete this forum?'),
      statements: [phrase('The topics of {from} go to {to}.', { from: forum.name, to: heir.name })],
      button: phrase('Delete forum'),
      readers: { before: forum.readRole, after: heir.readRole },
      fields: { forumId: heir.id },
    };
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
