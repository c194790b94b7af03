import { Injectable } from '@nestjs/common';
import { GUEST } from '../../../../framework';
import {
  type BlogPost,
  MAX_POST_LENGTH,
  monthPath,
  PostContent,
  Posts,
  readingMinutesOf,
} from '../../../blog';
import { Closures } from '../../../comments';
import { Covers, Images } from '../../../media';
import { Claims } from '../../addresses/claims.service';
import type { ArticleEntry } from '../../reading/entries';
import type { Move } from '../move';
import { PostTerms } from '../post-terms.service';
import type { Arrival, WritingKind } from '../writing-kind';

type PostArrival = Arrival<ArticleEntry, BlogPost>;

const MONTH_FOLDER = /^(.*?\/([12]\d{3})\/(0[1-9]|1[0-2]))\/[^?]/;

@Injectable()
export class PostKind implements WritingKind<ArticleEntry, BlogPost> {
  readonly maxLength = MAX_POST_LENGTH;

  constructor(
    readonly content: PostContent,
    private readonly posts: Posts,
    private readonly terms: PostTerms,
    private readonly closures: Closures,
    private readonly covers: Covers,
    private readonly images: Images,
    private readonly claims: Claims,
  ) {}

  columnsOf(
    { isPublic, wasPublished, date = Date.now() }: ArticleEntry,
    title: string,
    body: string,
  ): Partial<BlogPost> {
    const status = date > Date.now() ? 'scheduled' : 'published';
    return {
      title,
      status: isPublic ? status : 'draft',
      publishedAt: wasPublished ? new Date(date) : null,
      readingMinutes: readingMinutesOf(body),
    };
  }

  async attach(move: Move, arrivals: PostArrival[]): Promise<void> {
    const posts = arrivals.map(({ item, entry, isNew }) => ({
      item: this.content.refOf(item),
      entry,
      isNew,
    }));
    await this.terms.file(posts);
    await this.closures.startClosed(posts.flatMap(({ item, entry }) => (entry.takesComments ? [] : item)));
    for (const arrival of arrivals) {
      await this.posts.schedule(arrival.item);
      await this.setCover(arrival);
    }
    await this.claimMonths(move, arrivals);
  }

  private async setCover({ item, body: { coverId } }: PostArrival): Promise<void> {
    const image = coverId && (await this.images.all().whereInIds(coverId).getOne());
    if (image) await this.covers.choose(GUEST, this.content.contentOf(item), image);
  }

  /** Where posts had their month in their address, the start of it was that month's archive. */
  private async claimMonths(move: Move, arrivals: PostArrival[]): Promise<void> {
    const claims = arrivals.flatMap(({ entry }) => {
      const [, address, year, month] = MONTH_FOLDER.exec(entry.addresses?.[0] ?? '') ?? [];
      const path = monthPath({ year: Number(year), month: Number(month) });
      return address ? { addresses: [address], target: { itemType: 'list', itemId: 0, path } } : [];
    });
    await this.claims.grant(move, claims);
  }
}
