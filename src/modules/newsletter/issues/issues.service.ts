import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Not, Repository } from 'typeorm';
import { Database, found, type Page, Paginator, phrase, Refusal, refuse } from '../../../framework';
import { saveRevision } from '../../../framework/database';
import { Issue, type IssueKind } from '../entities/issue.entity';
import { type IssueForm, postIdsIn } from '../forms/issue.form';
import { PublicPosts } from './public-posts.service';

const SUGGESTED_POSTS = 10;

@Injectable()
export class Issues {
  constructor(
    private readonly database: Database,
    private readonly paginator: Paginator,
    private readonly posts: PublicPosts,
    @InjectRepository(Issue) private readonly issues: Repository<Issue>,
  ) {}

  page(number: number): Promise<Page<Issue>> {
    return this.paginator.page(this.issues.createQueryBuilder('issue').orderBy('issue.id', 'DESC'), number);
  }

  async find(id: number): Promise<Issue> {
    return found(await this.issues.findOneBy({ id }));
  }

  /** The newest post or, for a digest, those that have come out since the last one. */
  async suggestedPostIds(kind: IssueKind): Promise<number[]> {
    const latest = await this.posts.toChooseFrom([]);
    if (kind === 'post') return latest.slice(0, 1).map(({ id }) => id);
    const last = await this.issues.findOne({
      where: { kind, state: Not('draft') },
      order: { startedAt: 'DESC' },
    });
    const since = latest.filter(({ date }) => !last?.startedAt || date > last.startedAt);
    return since.slice(0, SUGGESTED_POSTS).map(({ id }) => id);
  }

  /** The issues that have gone out with one of this draft's posts. */
  async repeatedBy({ state, postIds }: Issue): Promise<Issue[]> {
    if (state !== 'draft') return [];
    const select = { id: true, title: true, postIds: true, startedAt: true };
    const earlier = await this.issues.find({ select, where: { state: Not('draft') }, order: { id: 'ASC' } });
    return earlier.filter((issue) => issue.postIds.some((id) => postIds.includes(id)));
  }

  async draft(kind: IssueKind, form: IssueForm): Promise<Issue> {
    return this.issues.save(this.issues.create({ kind, ...(await this.fieldsOf(kind, form)) }));
  }

  revise(issue: Issue, form: IssueForm): Promise<Issue> {
    return this.database.atomically(async () => {
      await this.database.lock(Issue, issue.id);
      if (!(await this.issues.existsBy({ id: issue.id, state: 'draft' })))
        throw new Refusal(phrase('This issue has gone out, and can no longer be changed.'), { status: 409 });
      return saveRevision(this.issues, issue, await this.fieldsOf(issue.kind, form), form.version);
    });
  }

  /** False for an issue that has gone out, which stays as a record. */
  async discard({ id }: Issue): Promise<boolean> {
    return Boolean((await this.issues.delete({ id, state: 'draft' })).affected);
  }

  private async fieldsOf(
    kind: IssueKind,
    form: IssueForm,
  ): Promise<Pick<Issue, 'title' | 'body' | 'postIds'>> {
    const posts = await this.posts.among(postIdsIn(form));
    const [newest] = posts;
    if (posts.length < form.posts.length) refuse('posts', phrase('Choose only posts that guests can read.'));
    if (!newest || (kind === 'post' && posts.length > 1)) refuse('posts', phrase('Choose a post.'));
    return { title: form.title || newest.title, body: form.body, postIds: posts.map(({ id }) => id) };
  }
}
