import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import {
  type CountedTerm,
  Filing,
  GUEST,
  keyOf,
  type Month,
  monthAround,
  NotFound,
  QueryCache,
  Settings,
  type Term,
  Terms,
} from '../../framework';
import { type BlogPost, TAG } from './entities/post.entity';
import { PostContent } from './post.content';

type PostQuery = SelectQueryBuilder<BlogPost>;

export type CountedMonth = Month & { count: number };

/** The blog's lists. A published post is public, so they are the same for every viewer and can share a cache. */
@Injectable()
export class PostLists {
  constructor(
    private readonly content: PostContent,
    private readonly terms: Terms,
    private readonly filing: Filing,
    private readonly cache: QueryCache,
    private readonly settings: Settings,
  ) {}

  siteBlog(): PostQuery {
    return this.content.listedFor(GUEST).andWhere('post.isOnSiteBlog = TRUE');
  }

  personalBlogs(): PostQuery {
    return this.content.listedFor(GUEST).andWhere('post.isPersonal = TRUE');
  }

  by({ id }: { id: number }): PostQuery {
    return this.content.listedFor(GUEST).andWhere('post.authorId = :authorId', { authorId: id });
  }

  filedUnder(term: Term, among = this.siteBlog()): PostQuery {
    return this.filing.whereFiledUnder(among, this.content.name, term);
  }

  /** Anyone who writes can coin a tag, and one that only a draft has must not show. */
  async tagInUse(slug: string): Promise<Term> {
    const tag = await this.terms.find(TAG, { slug });
    if ((await this.cache.count(this.filedUnder(tag))) === 0) throw new NotFound();
    return tag;
  }

  during({ start, end }: Month): PostQuery {
    return this.siteBlog().andWhere('post.publishedAt >= :start AND post.publishedAt < :end', { start, end });
  }

  /** The posts on either side of this one, in the blog that it is read in. */
  async neighboursOf(post: BlogPost): Promise<{ previous?: BlogPost; next?: BlogPost }> {
    if (post.status !== 'published' || post.standing !== 'shown') return {};
    const nearest = async (side: '<' | '>', order: 'ASC' | 'DESC'): Promise<BlogPost | undefined> => {
      const query = (post.isOnSiteBlog ? this.siteBlog() : this.by({ id: post.authorId ?? 0 }))
        .andWhere(`post.publishedAt ${side}= :at AND (post.publishedAt ${side} :at OR post.id ${side} :id)`, {
          at: post.publishedAt,
          id: post.id,
        })
        .orderBy({ 'post.publishedAt': order, 'post.id': order });
      return (await this.cache.many(query.limit(1)))[0];
    };
    return { previous: await nearest('<', 'DESC'), next: await nearest('>', 'ASC') };
  }

  termCounts(kind: string, limit?: number, among = this.siteBlog()): Promise<CountedTerm[]> {
    return this.filing.counts(among, this.content.name, kind, limit);
  }

  /** Counted here, as the two databases share no way to find a month in a time zone. */
  months(): Promise<CountedMonth[]> {
    const { timeZone } = this.settings.site;
    const query = this.siteBlog().select(['post.id', 'post.publishedAt']);
    return this.cache.remember(keyOf(timeZone, query), async () => {
      const months: CountedMonth[] = [];
      for (const { publishedAt } of await query.getMany()) {
        const current = months.at(-1);
        if (current && publishedAt && publishedAt >= current.start) current.count++;
        else if (publishedAt) months.push({ ...monthAround(publishedAt, timeZone), count: 1 });
      }
      return months;
    });
  }
}
