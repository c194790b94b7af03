import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { ContentType, type Description, found, QueryCache, type Viewer } from '../../../framework';
import { Forum } from '../entities/forum.entity';
import { forumPath } from '../forum.paths';
import { canStartTopic, isReadable } from '../forum.policy';

@Injectable()
export class ForumContent extends ContentType<Forum> {
  readonly name = 'forum';
  readonly label = 'Forums';

  constructor(
    private readonly cache: QueryCache,
    @InjectRepository(Forum) readonly items: Repository<Forum>,
  ) {
    super();
  }

  visibleTo(viewer: Viewer): SelectQueryBuilder<Forum> {
    return this.items.createQueryBuilder('forum').where(isReadable(viewer, 'forum.id'));
  }

  describe(forum: Forum): Description {
    const { name: title, description: summary, createdAt: date } = forum;
    return { title, summary, date, path: forumPath(forum), author: null };
  }

  /** In their order, each with its category. */
  readableBy(viewer: Viewer): Promise<Forum[]> {
    return this.cache.many(
      this.visibleTo(viewer).innerJoinAndSelect('forum.category', 'category').orderBy({
        'category.position': 'ASC',
        'category.id': 'ASC',
        'forum.position': 'ASC',
        'forum.id': 'ASC',
      }),
    );
  }

  async openTo(viewer: Viewer): Promise<Forum[]> {
    return (await this.readableBy(viewer)).filter((forum) => canStartTopic(viewer, forum));
  }

  override async find(viewer: Viewer, id: number): Promise<Forum> {
    return found((await this.readableBy(viewer)).find((forum) => forum.id === id));
  }
}
