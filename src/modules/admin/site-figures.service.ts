import { Injectable } from '@nestjs/common';
import { ContentRegistry, type ContentType, Database, found, QueryCache, type Viewer } from '../../framework';

export interface Figure {
  label: string;
  count: number;
  /** It is rounded, and includes drafts and what is hidden. */
  isRough: boolean;
}

/** How many items the site has of each kind. */
@Injectable()
export class SiteFigures {
  /** An exact count asks of every row who may see it, which takes seconds for a million. */
  readonly maxCounted: number = 20_000;

  constructor(
    private readonly database: Database,
    private readonly registry: ContentRegistry,
    private readonly cache: QueryCache,
  ) {}

  for(viewer: Viewer): Promise<Figure[]> {
    return Promise.all(this.registry.types.map((type) => this.figureOf(type, viewer)));
  }

  private async figureOf(type: ContentType, viewer: Viewer): Promise<Figure> {
    const listed = type.listedFor(viewer);
    const { target } = found(listed.expressionMap.mainAlias);
    const rows = await this.cache.count(this.database.createQueryBuilder(target, 'item'));
    const isRough = rows > this.maxCounted;
    return {
      label: type.label,
      isRough,
      count: isRough ? Number(rows.toPrecision(2)) : await this.cache.count(listed),
    };
  }
}
