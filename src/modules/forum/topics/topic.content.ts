import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { ContentType, Database, type Description, found, GUEST, type Viewer } from '../../../framework';
import { bylineOf, withAuthor } from '../../auth';
import { Message } from '../entities/message.entity';
import { Topic } from '../entities/topic.entity';
import { topicPath } from '../forum.paths';
import { isTopicVisible } from '../forum.policy';

@Injectable()
export class TopicContent extends ContentType<Topic> {
  readonly name = 'topic';
  readonly label = 'Topics';

  constructor(
    private readonly database: Database,
    @InjectRepository(Topic) readonly items: Repository<Topic>,
  ) {
    super();
  }

  visibleTo(viewer: Viewer): SelectQueryBuilder<Topic> {
    return withAuthor(this.items.createQueryBuilder('topic')).where(isTopicVisible(viewer), {
      viewerId: viewer.id,
    });
  }

  /** Only the role matters here, so members share what is cached of a list. */
  override listedFor({ role }: Viewer): SelectQueryBuilder<Topic> {
    return this.visibleTo({ ...GUEST, role })
      .andWhere("topic.standing NOT IN ('pending', 'hidden')")
      .orderBy({ 'topic.createdAt': 'DESC', 'topic.id': 'DESC' });
  }

  override whole(query: SelectQueryBuilder<Topic>): SelectQueryBuilder<Topic> {
    return query
      .leftJoinAndMapOne('topic.opening', Message, 'opening', 'opening.id = topic.openingId')
      .addSelect('opening.html');
  }

  describe(topic: Topic): Description {
    const { title, excerpt: summary, createdAt: date, updatedAt } = topic;
    return {
      title,
      summary,
      date,
      updatedAt,
      path: topicPath(topic),
      author: bylineOf(topic.author),
      html: topic.opening?.html,
    };
  }

  /** The topic with this id, or the one that it was merged into. */
  current(viewer: Viewer, id: number): SelectQueryBuilder<Topic> {
    return this.visibleTo(viewer).andWhere(
      'topic.id = COALESCE((SELECT topicId FROM forum_former_topics WHERE id = :topicId), :topicId)',
      { topicId: id },
    );
  }

  /** For reading and answering. An edit or a deletion that was meant for a merged topic must not reach another. */
  async findCurrent(viewer: Viewer, id: number): Promise<Topic> {
    return found(await this.current(viewer, id).getOne());
  }

  /** The topic as it is now, which it stays until the transaction ends. */
  async findLocked(viewer: Viewer, id: number): Promise<Topic> {
    await this.database.lock(Topic, id);
    return found(await this.visibleTo(viewer).andWhereInIds(id).getOne());
  }
}
