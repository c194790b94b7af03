import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { found, type Page, Paginator, QueryCache } from '../../../framework';
import { idIn } from '../../../framework/http';
import { NewsItem } from '../entities/news-item.entity';
import { NewsSource } from '../entities/news-source.entity';
import { byTitle } from './sources/sources.service';

/** All that readers may know of a source. */
export type PublicSource = Pick<NewsSource, 'id' | 'title' | 'siteUrl'>;
export type CountedSource = PublicSource & { count: number };
export type ShownItem = Pick<NewsItem, 'id' | 'title' | 'summary' | 'url' | 'publishedAt'> & {
  source: PublicSource;
};

/** What readers see, which is the same for everyone. */
@Injectable()
export class News {
  constructor(
    private readonly cache: QueryCache,
    private readonly paginator: Paginator,
    @InjectRepository(NewsItem) private readonly items: Repository<NewsItem>,
    @InjectRepository(NewsSource) private readonly sourceRows: Repository<NewsSource>,
  ) {}

  sources(): Promise<CountedSource[]> {
    return this.cache.remember('news sources', async () => {
      const counts = await this.items
        .createQueryBuilder('item')
        .select(['item.sourceId AS id', 'COUNT(*) AS total'])
        .groupBy('item.sourceId')
        .getRawMany<{ id: number; total: number }>();
      const totals = new Map(counts.map(({ id, total }) => [id, total]));
      return (await this.sourceRows.find())
        .map(({ id, title, siteUrl }) => ({ id, title, siteUrl, count: totals.get(id) ?? 0 }))
        .sort(byTitle);
    });
  }

  /** For `?source=`. Without one there is no filter, and an unknown one gives 404. */
  async sourceNamed(filter?: string): Promise<CountedSource | undefined> {
    return filter ? found((await this.sources()).find(({ id }) => id === idIn(filter))) : undefined;
  }

  async page(source: PublicSource | undefined, number: number, size?: number): Promise<Page<ShownItem>> {
    const page = await this.paginator.page(this.newestFirst(source), number, size);
    return page.withItems(await this.present(page.items));
  }

  async latest(count: number): Promise<ShownItem[]> {
    return this.present(await this.cache.many(this.newestFirst().limit(count)));
  }

  async find(id: number): Promise<NewsItem> {
    return found(await this.items.findOneBy({ id }));
  }

  private newestFirst(source?: PublicSource): SelectQueryBuilder<NewsItem> {
    const query = this.items
      .createQueryBuilder('item')
      .orderBy({ 'item.publishedAt': 'DESC', 'item.id': 'DESC' });
    return source ? query.where({ sourceId: source.id }) : query;
  }

  private async present(items: NewsItem[]): Promise<ShownItem[]> {
    if (items.length === 0) return [];
    const sources = new Map((await this.sources()).map(({ count, ...source }) => [source.id, source]));
    return items.flatMap(({ id, title, summary, url, publishedAt, sourceId }) => {
      const source = sources.get(sourceId);
      return source ? { id, title, summary, url: url ?? source.siteUrl, publishedAt, source } : [];
    });
  }
}
