import { Body, Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  Id,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { ForumCategoryForm } from '../forms/forum.form';
import { manageForumsPath } from '../forum.paths';
import { ForumCategories } from './forum-categories.service';

@Controller('admin/forums/categories')
@Allow('admin')
export class ForumCategoriesController {
  constructor(private readonly categories: ForumCategories) {}

  @Get('new')
  new(): Reply {
    return view('category-form', { form: formFor(ForumCategoryForm), isNew: true });
  }

  @Post('new')
  async create(
    @Viewer() viewer: Viewer,
    @Form(ForumCategoryForm) form: Submitted<ForumCategoryForm>,
  ): Promise<Reply> {
    if (!form.valid) return view('category-form', { form, isNew: true });
    await this.categories.create(viewer, form.values);
    return redirect(manageForumsPath()).notice('Category added.');
  }

  @Get(':id/edit')
  async edit(@Id() id: number): Promise<Reply> {
    return view('category-form', { form: formFor(ForumCategoryForm, await this.categories.find(id)) });
  }

  @Post(':id/edit')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(ForumCategoryForm) form: Submitted<ForumCategoryForm>,
  ): Promise<Reply> {
    const category = await this.categories.find(id);
    await form.mergeWith(category);
    if (!form.valid) return view('category-form', { form });
    await this.categories.rename(viewer, category, form.values);
    return redirect(manageForumsPath()).notice('Category saved.');
  }

  @Post(':id/shift')
  async shift(@Id() id: number, @Body('direction') direction: unknown): Promise<Reply> {
    await this.categories.shift(await this.categories.find(id), direction === 'up');
    return redirect(manageForumsPath());
  }

  @Post(':id/delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    await this.categories.delete(viewer, await this.categories.find(id));
    return redirect(manageForumsPath()).notice('Category deleted.');
  }
}
