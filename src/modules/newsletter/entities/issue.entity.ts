import { randomUUID } from 'node:crypto';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { Content, Phrase } from '../../../framework';

export const ISSUE_KINDS = ['post', 'digest'] as const;
export type IssueKind = (typeof ISSUE_KINDS)[number];

/** What the mail of an issue shows, to every subscriber alike. As JSON, its dates are text. */
export interface Edition<Time = Date> {
  title: string;
  isDigest: boolean;
  introHtml: string;
  posts: (Pick<Content, 'id' | 'title' | 'path' | 'summary' | 'author' | 'html'> & { date: Time })[];
}

/** One mail to all subscribers: a post in full, or a digest of several. */
@Entity('newsletter_issues')
export class Issue {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 10 })
  kind!: IssueKind;

  /** The subject. */
  @Column('varchar', { length: 200 })
  title!: string;

  /** Markdown that goes above the posts. */
  @Column('text')
  body!: string;

  @Column('simple-json')
  postIds!: number[];

  @Column('integer')
  version: number = 1;

  @Column('varchar', { length: 10 })
  state: 'draft' | 'sending' | 'paused' | 'sent' = 'draft';

  /** Starts the Message-ID of each of its mails. */
  @Column('varchar', { length: 36 })
  mailId: string = randomUUID();

  @Column('integer')
  sentCount: number = 0;

  /** Why it is not getting on. */
  @Column('simple-json', { nullable: true })
  problem: Phrase | null = null;

  @Column('datetime', { precision: 3, nullable: true })
  startedAt: Date | null = null;

  /** As it was when the sending started. Null for a draft, and for an issue from before copies were kept. */
  @Column('simple-json', { nullable: true, select: false })
  edition?: Edition<string> | null;
}
