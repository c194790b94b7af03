import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { Database, found, phrase, Refusal, type Viewer } from '../../../framework';
import { Audit } from '../../auth';
import { ForumCategory } from '../entities/category.entity';
import type { ForumCategoryForm } from '../forms/forum.form';
import { ForumContent } from './forum.content';
import { nextPosition, shift } from './positions';

@Injectable()
export class ForumCategories {
  constructor(
    private readonly database: Database,
    private readonly audit: Audit,
    private readonly forums: ForumContent,
    @InjectRepository(ForumCategory) private readonly categories: Repository<ForumCategory>,
  ) {}

  all(): Promise<ForumCategory[]> {
    return this.categories.find({ order: { position: 'ASC', id: 'ASC' } });
  }

  async find(id: number): Promise<ForumCategory> {
    return found(await this.categories.findOneBy({ id }));
  }

  create(admin: Viewer, { name }: ForumCategoryForm): Promise<ForumCategory> {
    return this.audit.record(
      admin,
      { what: phrase('added the forum category “{name}”', { name }) },
      async () => this.categories.save({ name, position: await nextPosition(this.categories) }),
    );
  }

  async rename(admin: Viewer, category: ForumCategory, { name }: ForumCategoryForm): Promise<void> {
    const what = phrase('renamed the forum category “{before}” to “{name}”', { before: category.name, name });
    await this.audit.record(admin, { what }, () => this.categories.update(category.id, { name }));
  }

  shift({ id }: ForumCategory, isUp: boolean): Promise<void> {
    return this.database.atomically(() => shift(this.categories, {}, { id, isUp }));
  }

  async delete(admin: Viewer, { id, name }: ForumCategory): Promise<void> {
    await this.audit.record(
      admin,
      { what: phrase('deleted the forum category “{name}”', { name }) },
      async () => {
        if (await this.forums.items.existsBy({ categoryId: id }))
          throw new Refusal(phrase('Move or delete the forums in this category first.'));
        await this.categories.delete(id);
      },
    );
  }
}
