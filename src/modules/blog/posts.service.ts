import { Injectable } from '@nestjs/common';
import { LessThanOrEqual } from 'typeorm';
import {
  Database,
  Job,
  Jobs,
  Performs,
  phrase,
  refuse,
  Settings,
  Subjects,
  Tagging,
  Terms,
  type Viewer,
} from '../../framework';
import { listOf, listText } from '../../framework/text';
import { type Revised, Writings } from '../writing';
import { canChooseBlog, canWriteForSite } from './blog.policy';
import { BlogPost, CATEGORY, TAG } from './entities/post.entity';
import { Featuring } from './featuring.service';
import type { PostForm } from './forms/post.form';
import { PostContent } from './post.content';
import { publicationFieldsOf, publicationOf } from './publication';

const PUBLISH = new Job<{ id: number }>('blog.publish');
const CHARACTERS_A_MINUTE = 1300;

export const readingMinutesOf = (body: string): number => Math.ceil(body.length / CHARACTERS_A_MINUTE) || 1;

@Injectable()
export class Posts {
  constructor(
    private readonly database: Database,
    private readonly featuring: Featuring,
    private readonly content: PostContent,
    private readonly writings: Writings,
    private readonly terms: Terms,
    private readonly tagging: Tagging,
    private readonly subjects: Subjects,
    private readonly jobs: Jobs,
    private readonly settings: Settings,
  ) {}

  async write(author: Viewer, form: PostForm): Promise<BlogPost> {
    return this.writings.create(this.content, author, this.fieldsOf(author, form), (post) =>
      this.attach(post, form),
    );
  }

  async revise(editor: Viewer, post: BlogPost, form: PostForm): Promise<Revised<BlogPost>> {
    const fields = { ...this.fieldsOf(editor, form, post), version: form.version };
    await this.featuring.refuseNewListing(editor, post, form, fields.publishedAt);
    return this.writings.revise(this.content, editor, post, fields, (revised) => this.attach(revised, form));
  }

  async feature(editor: Viewer, post: BlogPost, isOnSiteBlog: boolean): Promise<void> {
    await this.featuring.set(editor, post, isOnSiteBlog);
  }

  /** The form as it would have been filled in to give this post. */
  async formValuesOf(editor: Viewer, post: BlogPost): Promise<PostForm> {
    const termsOf = await this.tagging.load(this.content.name, [post]);
    return {
      title: post.title,
      body: post.body,
      version: post.version,
      tags: listText(termsOf(post, TAG).map(({ name }) => name)),
      categories: termsOf(post, CATEGORY).map(({ id }) => String(id)),
      games: await this.subjects.typed(this.content.refOf(post), 'game'),
      ...publicationFieldsOf(post, this.settings.timeZoneFor(editor)),
      blog: post.isPersonal ? 'personal' : 'site',
    };
  }

  async schedule({ id, status, publishedAt }: BlogPost): Promise<void> {
    if (status === 'scheduled' && publishedAt) await this.jobs.add(PUBLISH, { id }, publishedAt);
  }

  /** A post that was moved or withdrawn since the job was queued does not match, and stays as it is. */
  @Performs(PUBLISH)
  async publishIfDue({ id }: { id: number }): Promise<void> {
    await this.database.atomically(async () => {
      await this.database.lock(BlogPost, id);
      const isDue = await this.content.items.existsBy({
        id,
        status: 'scheduled',
        publishedAt: LessThanOrEqual(new Date()),
      });
      if (isDue) await this.writings.update(this.content, [id], { status: 'published' });
    });
  }

  private fieldsOf(editor: Viewer, form: PostForm, before?: BlogPost): Partial<BlogPost> & { body: string } {
    const isChosen = form.blog !== '' && canChooseBlog(editor, this.settings, before);
    const isPersonal = isChosen ? form.blog === 'personal' : (before?.isPersonal ?? !canWriteForSite(editor));
    if (form.blog !== '' && isPersonal !== (form.blog === 'personal'))
      refuse('blog', phrase('You cannot put this post on that blog.'));
    return {
      title: form.title,
      body: form.body,
      readingMinutes: readingMinutesOf(form.body),
      ...publicationOf(form, this.settings.timeZoneFor(editor), before),
      ...(isPersonal !== before?.isPersonal && { isPersonal, isOnSiteBlog: !isPersonal }),
    };
  }

  private async attach(post: BlogPost, form: PostForm): Promise<void> {
    const ref = this.content.refOf(post);
    const categories = (await this.terms.all(CATEGORY)).filter(({ id }) =>
      form.categories.includes(String(id)),
    );
    if (categories.length < form.categories.length)
      refuse('categories', phrase('One of these categories no longer exists. Check them, and save again.'));
    await this.tagging.file(ref, [...categories, ...(await this.terms.named(TAG, listOf(form.tags)))]);
    await this.subjects.assign(ref, 'game', { field: 'games', typed: form.games });
    await this.schedule(post);
  }
}
