import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { insertMissing, type Viewer } from '../../../framework';
import { Like } from '../entities/like.entity';

export interface Liking {
  count: number;
  isLiked: boolean;
}

type Item = { id: number };

@Injectable()
export class Likes {
  constructor(@InjectRepository(Like) private readonly likes: Repository<Like>) {}

  async set(member: Viewer, message: Item, isLiked: boolean): Promise<void> {
    const like = { memberId: member.id, messageId: message.id };
    if (isLiked) await insertMissing(this.likes, [like]);
    else await this.likes.delete(like);
  }

  async load(viewer: Viewer, messages: Item[]): Promise<(message: Item) => Liking> {
    const rows = await this.likes
      .createQueryBuilder('liking')
      .select('liking.messageId', 'id')
      .addSelect('COUNT(*)', 'total')
      .addSelect('SUM(liking.memberId = :viewerId)', 'own')
      .where({ messageId: In(messages.map(({ id }) => id)) })
      .setParameter('viewerId', viewer.id)
      .groupBy('liking.messageId')
      .getRawMany<{ id: number; total: number; own: number }>();
    return (message) => {
      const row = rows.find(({ id }) => id === message.id);
      return { count: row?.total ?? 0, isLiked: Boolean(row?.own) };
    };
  }
}
