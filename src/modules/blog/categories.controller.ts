import { Controller, Get, Post } from '@nestjs/common';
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
  Terms,
  view,
  Viewer,
} from '../../framework';
import { Audit } from '../auth';
import { categoriesPath } from './blog.paths';
import { CATEGORY } from './entities/post.entity';
import { CategoryForm } from './forms/category.form';
import { PostLists } from './post-lists.service';

@Controller('admin/categories')
@Allow('admin')
export class CategoriesController {
  constructor(
    private readonly audit: Audit,
    private readonly terms: Terms,
    private readonly lists: PostLists,
  ) {}

  @Get()
  index(): Promise<Reply> {
    return this.showList(formFor(CategoryForm));
  }

  @Post()
  async create(@Viewer() viewer: Viewer, @Form(CategoryForm) form: Submitted<CategoryForm>): Promise<Reply> {
    if (!form.valid) return this.showList(form);
    const what = phrase('added the category “{name}”', { name: form.values.name });
    await this.audit.record(viewer, { what }, () => this.terms.create(CATEGORY, form.values));
    return redirect(categoriesPath()).notice('Category added.');
  }

  @Get(':id/edit')
  async editCategory(@Id() id: number): Promise<Reply> {
    const category = await this.terms.find(CATEGORY, { id });
    return view({ category, form: formFor(CategoryForm, category) });
  }

  @Post(':id/edit')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(CategoryForm) form: Submitted<CategoryForm>,
  ): Promise<Reply> {
    const category = await this.terms.find(CATEGORY, { id });
    await form.mergeWith(category);
    if (!form.valid) return view('edit-category', { category, form });
    const what = phrase('edited the category “{name}”', { name: category.name });
    await this.audit.record(viewer, { what }, () => this.terms.revise(category, form.values));
    return redirect(categoriesPath()).notice('Category saved.');
  }

  @Get(':id/delete')
  async deleteCategory(@Id() id: number): Promise<Reply> {
    return view({ category: await this.terms.find(CATEGORY, { id }) });
  }

  @Post(':id/delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const category = await this.terms.find(CATEGORY, { id });
    const what = phrase('deleted the category “{name}”', { name: category.name });
    await this.audit.record(viewer, { what }, () => this.terms.delete(category));
    return redirect(categoriesPath()).notice('Category deleted.');
  }

  private async showList(form: FormState<CategoryForm>): Promise<Reply> {
    const counts = new Map((await this.lists.termCounts(CATEGORY)).map(({ id, count }) => [id, count]));
    const categories = (await this.terms.all(CATEGORY)).map((category) => ({
      ...category,
      count: counts.get(category.id) ?? 0,
    }));
    return view('categories', { categories, form });
  }
}
