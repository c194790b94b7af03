import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { GUEST, NotFound, QueryCache, Settings, Tagging, type Term, Terms } from '../../framework';
import { keyOf, withoutIdleJoins } from '../../framework/cache';
import type { CountedTerm } from '../../framework/terms';
import { type Month, monthAround } from '../../framework/time';
import { type BlogPost, TAG } from './entities/post.entity';
import { PostContent } from './post.content';

type PostQuery = SelectQueryBuilder<BlogPost>;

// The month, or near its turn the minute, since there the time zone decides.
const SPAN = `SUBSTR(post.publishedAt, 1, CASE WHEN SUBSTR(post.publishedAt, 9, 2) BETWEEN '02' AND '27' THEN 7 ELSE 16 END)`;
const timeWithin = (span: string): Date => new Date(`${span.padEnd(16, '-15 00:00').replace(' ', 'T')}Z`);

export type CountedMonth = Month & { count: number };

/** The blog's lists. A published post is public, so they are the same for every viewer and can share a cache. */
@Injectable()
export class PostLists {
  constructor(
    private readonly content: PostContent,
    private readonly terms: Terms,
    private readonly tagging: Tagging,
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
    return this.tagging.whereFiledUnder(among, this.content.name, term);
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
    return this.tagging.counts(among, this.content.name, kind, limit);
  }

  /** Summed here, as the two databases share no way to find a month in a time zone. */
  months(): Promise<CountedMonth[]> {
    const { timeZone } = this.settings.site;
    const query = this.siteBlog().select(SPAN, 'span').addSelect('COUNT(*)', 'count').groupBy('span');
    withoutIdleJoins(query.orderBy('span', 'DESC'));
    return this.cache.remember(keyOf(timeZone, query), async () => {
      const months: CountedMonth[] = [];
      for (const { span, count } of await query.getRawMany<{ span: string; count: number }>()) {
        const [current, time] = [months.at(-1), timeWithin(span)];
        if (current && time >= current.start) current.count += count;
        else months.push({ ...monthAround(time, timeZone), count });
      }
      return months;
    });
  }
}
