import { Injectable } from '@nestjs/common';
import { ContentRegistry, type ContentType, Database, QueryCache, type Viewer } from '../../../framework';
import { keyOf } from '../../../framework/cache';
import { manyOfEach } from '../../../framework/database';
import { type Activity, ActivitySource } from './activity-source';

/** What friends write, of every content type that has authors. It costs one statement, however many there are. */
@Injectable()
export class WritingActivity extends ActivitySource {
  constructor(
    private readonly database: Database,
    private readonly registry: ContentRegistry,
    private readonly cache: QueryCache,
  ) {
    super();
  }

  latest(viewer: Viewer, friendIds: number[], limit: number): Promise<Activity[]> {
    const lists = this.registry.types
      .filter((type) => !type.isHistory)
      .map((type) => ({ type, query: type.listedFor(viewer) }))
      .filter(({ query }) => query.expressionMap.mainAlias?.metadata.hasColumnWithPropertyPath('authorId'));
    const queries = lists.map(({ query }) =>
      query.andWhere(`${query.alias}.authorId IN (:...friendIds)`, { friendIds }).limit(limit),
    );
    return this.cache.remember(queries.map((query) => keyOf('activity', query)).join(), async () => {
      const items = await manyOfEach(this.database, queries);
      return lists.flatMap(
        ({ type }, index) => items[index]?.flatMap((item) => activityOf(type, item) ?? []) ?? [],
      );
    });
  }
}

function activityOf(type: ContentType, item: { id: number }): Activity | undefined {
  const { author, date, title, path, summary, isRepeat } = type.describe(item);
  if (!author || isRepeat) return undefined;
  // A comment has no title but the start of its text.
  const isInTitle = !type.hasOwnPage && summary.startsWith(title.replace(/…$/, ''));
  const words = isInTitle ? { title: summary || title } : { title, summary };
  return { member: author, date, label: { text: type.label }, path, ...words };
}
