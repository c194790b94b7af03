import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { Config, Markup, Outbox, phrase, Refusal, refuse } from '../../../framework';
import { messageOf } from '../../../framework/config';
import { portableHtml } from '../../feeds';
import { type Edition, Issue } from '../entities/issue.entity';
import { PublicPosts } from './public-posts.service';

export const NOTHING_TO_SEND = phrase('None of this issue’s posts is public any more.');

@Injectable()
export class Composer {
  constructor(
    private readonly config: Config,
    private readonly markup: Markup,
    private readonly outbox: Outbox,
    private readonly posts: PublicPosts,
    @InjectRepository(Issue) private readonly issues: Repository<Issue>,
  ) {}

  /** From the posts as they are now, so one that was hidden since is left out. Without any it gives nothing. */
  async editionOf({ kind, title, body, postIds }: Issue): Promise<Edition | undefined> {
    const isDigest = kind === 'digest';
    const posts = (await this.posts.among(postIds)).map(
      ({ id, title, path, summary, author, date, html = '' }) => ({
        id,
        title,
        path,
        summary,
        date,
        author: author && { id: author.id, username: author.username, displayName: author.displayName },
        html: isDigest ? '' : this.forMail(html, path),
      }),
    );
    if (posts.length === 0) return undefined;
    return { title, isDigest, posts, introHtml: this.forMail((await this.markup.render(body)).html, '/') };
  }

  /** False if there is nothing to mail. */
  async keepCopy(issue: Issue): Promise<boolean> {
    const edition = await this.editionOf(issue);
    if (!edition) return false;
    const posts = edition.posts.map((post) => ({ ...post, date: post.date.toISOString() }));
    await this.issues.update(issue.id, { edition: { ...edition, posts } });
    return true;
  }

  async copyOf({ id }: Issue): Promise<Edition | undefined> {
    const copy = (await this.issues.findOne({ where: { id }, select: { id: true, edition: true } }))?.edition;
    if (!copy) return undefined;
    return { ...copy, posts: copy.posts.map((post) => ({ ...post, date: new Date(post.date) })) };
  }

  /** The copy, without the posts that have been hidden since. */
  async stillToMail(issue: Issue): Promise<Edition | undefined> {
    const copy = await this.copyOf(issue);
    if (!copy) return this.editionOf(issue);
    const shown = await this.posts.among(issue.postIds);
    const posts = copy.posts.filter((post) => shown.some(({ id }) => id === post.id));
    return posts.length > 0 ? { ...copy, posts } : undefined;
  }

  /** At once and not as a job, so that the admin sees what the mail server says. */
  async sendTest(issue: Issue, to: string): Promise<void> {
    const edition = await this.editionOf(issue);
    if (!edition) throw new Refusal(NOTHING_TO_SEND);
    await this.outbox
      .sendNow({ to, template: 'newsletter', data: { ...edition, isTest: true } }, randomUUID())
      .catch((error: unknown) =>
        refuse('email', phrase('The mail could not be sent: {cause}', { cause: messageOf(error) })),
      );
  }

  private forMail(html: string, path: string): string {
    return portableHtml(html, this.config.absolute(path));
  }
}
