import { Injectable } from '@nestjs/common';
import { GUEST, QueryCache } from '../../framework';
import { CommentContent } from './comment.content';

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
    const rows = await this.cache.raw<{ id: number; total: number }>(
      this.content
        .visibleTo(GUEST)
        .andWhere('comment.itemType = :type AND comment.itemId IN (:...ids)', {
          type,
          ids: items.map(({ id }) => id),
        })
        .select('comment.itemId', 'id')
        .addSelect('COUNT(*)', 'total')
        .groupBy('comment.itemId'),
    );
    return ({ id }) => rows.find((row) => row.id === id)?.total ?? 0;
  }
}
