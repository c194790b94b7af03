import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { ContentChanged, Events, Starter } from '../../framework';
import { ForumCategory } from './entities/category.entity';
import { ForumContent } from './forums/forum.content';

@Injectable()
export class ForumStarter {
  constructor(
    private readonly events: Events,
    private readonly forums: ForumContent,
    @InjectRepository(ForumCategory) private readonly categories: Repository<ForumCategory>,
  ) {}

  @Starter('forum.general')
  async general(): Promise<void> {
    const { items, name } = this.forums;
    const category = await this.categories.save({ name: 'Community', position: 0 });
    const forum = await items.save(
      items.create({
        categoryId: category.id,
        name: 'General',
        description: 'Say hello, and talk about whatever you are playing.',
        position: 0,
      }),
    );
    await this.events.announce(new ContentChanged(name, [forum.id]));
  }
}
