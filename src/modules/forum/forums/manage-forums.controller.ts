import { Body, Controller, Get, Post, Query } from '@nestjs/common';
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
import { idIn } from '../../../framework/http';
import type { Forum } from '../entities/forum.entity';
import { ForumForm } from '../forms/forum.form';
import { manageForumsPath } from '../forum.paths';
import { ForumCategories } from './forum-categories.service';
import { ForumContent } from './forum.content';
import { ForumPresenter } from './forum.presenter';
import { Forums } from './forums.service';

@Controller('admin/forums')
@Allow('admin')
export class ManageForumsController {
  constructor(
    private readonly forums: Forums,
    private readonly content: ForumContent,
    private readonly categories: ForumCategories,
    private readonly presenter: ForumPresenter,
  ) {}

  @Get()
  async index(@Viewer() viewer: Viewer): Promise<Reply> {
    const filled = await this.presenter.overview(viewer);
    const categories = (await this.categories.all()).map(
      (category) => filled.find(({ id }) => id === category.id) ?? category,
    );
    return view('manage-forums', { categories });
  }

  @Get('new')
  new(@Query('categoryId') categoryId?: string): Promise<Reply> {
    return this.showForm(formFor(ForumForm, { categoryId: idIn(categoryId) }));
  }

  @Post('new')
  async create(@Viewer() viewer: Viewer, @Form(ForumForm) form: Submitted<ForumForm>): Promise<Reply> {
    if (!form.valid) return this.showForm(form);
    await this.forums.create(viewer, form.values);
    return redirect(manageForumsPath()).notice('Forum added.');
  }

  @Get(':id/edit')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const forum = await this.content.find(viewer, id);
    return this.showForm(formFor(ForumForm, forum), forum);
  }

  @Post(':id/edit')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(ForumForm) form: Submitted<ForumForm>,
  ): Promise<Reply> {
    const forum = await this.content.find(viewer, id);
    await form.mergeWith(forum);
    if (!form.valid) return this.showForm(form, forum);
    await this.forums.revise(viewer, forum, form.values);
    return redirect(manageForumsPath()).notice('Forum saved.');
  }

  @Post(':id/shift')
  async shift(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Body('direction') direction: unknown,
  ): Promise<Reply> {
    await this.forums.shift(await this.content.find(viewer, id), direction === 'up');
    return redirect(manageForumsPath());
  }

  private async showForm(form: FormState<ForumForm>, forum?: Forum): Promise<Reply> {
    const categories = (await this.categories.all()).map(({ id, name }) => ({ value: id, label: name }));
    return view('forum-form', { form, categories, isNew: !forum });
  }
}
