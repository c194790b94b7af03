import { Injectable } from '@nestjs/common';
import { GUEST, QueryCache } from '../../framework';
import { CommentContent, commentsOn } from './comment.content';

type Item = { id: number };

@Injectable()
export class CommentCounts {
  constructor(
    private readonly content: CommentContent,
    private readonly cache: QueryCache,
  ) {}

  /** Counts for a whole list in one query. They are what a guest sees, so every viewer can share them. */
  async load(type: string, items: Item[]): Promise<(item: Item) => number> {
    if (items.length === 0) return () => 0;
    const query = this.content
      .visibleTo(GUEST)
      .andWhere('comment.itemType = :type AND comment.itemId IN (:...ids)', {
        type,
        ids: items.map(({ id }) => id),
      })
      .select('comment.itemId', 'id')
      .addSelect('COUNT(*)', 'total')
      .groupBy('comment.itemId');
    const rows = await this.cache.confinedTo(commentsOn(type, items), () =>
      this.cache.raw<{ id: number; total: number }>(query),
    );
    return ({ id }) => rows.find((row) => row.id === id)?.total ?? 0;
  }
}
