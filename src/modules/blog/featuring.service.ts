import { Injectable } from '@nestjs/common';
import { fold, OnEvent, phrase, refuse, Tagging, type Viewer } from '../../framework';
import { listOf } from '../../framework/text';
import { Audit, Screening } from '../auth';
import { Writings } from '../writing';
import { needsApproval } from './blog.policy';
import { type BlogPost, CATEGORY, TAG } from './entities/post.entity';
import type { PostForm } from './forms/post.form';
import { PostContent } from './post.content';

const ONLY_STAFF = phrase('While the post is featured, only staff can change this.');

/** Members' posts on the site's blog. Nothing of theirs appears there that staff have not seen. */
@Injectable()
export class Featuring {
  constructor(
    private readonly audit: Audit,
    private readonly content: PostContent,
    private readonly writings: Writings,
    private readonly tagging: Tagging,
  ) {}

  async set(editor: Viewer, post: BlogPost, isOnSiteBlog: boolean): Promise<void> {
    const { title, path } = this.content.describe(post);
    const what = isOnSiteBlog
      ? phrase('featured “{title}”', { title })
      : phrase('stopped featuring “{title}”', { title });
    await this.audit.record(editor, { what, path }, () =>
      this.writings.update(this.content, [post.id], { isOnSiteBlog }),
    );
  }

  @OnEvent(Screening, { inTransaction: true })
  holdNewText(screening: Screening): void {
    if (screening.type !== this.content.name || !screening.edit) return;
    const { item, fields } = screening.edit as { item: BlogPost; fields: Partial<BlogPost> };
    const isNew = fields.title !== item.title || fields.body !== item.body;
    if (isNew && needsApproval(screening.writer, item)) screening.isHeld = true;
  }

  /** These would move the post up the site's lists, or onto more of them, and cannot wait as a text can. */
  async refuseNewListing(
    editor: Viewer,
    post: BlogPost,
    form: PostForm,
    publishedAt?: Date | null,
  ): Promise<void> {
    if (!needsApproval(editor, post)) return;
    if (publishedAt?.getTime() !== post.publishedAt?.getTime()) refuse('publishAt', ONLY_STAFF);
    const termsOf = await this.tagging.load(this.content.name, [post]);
    const tags = termsOf(post, TAG).map(({ name }) => fold(name));
    if (listOf(form.tags).some((tag) => !tags.includes(fold(tag)))) refuse('tags', ONLY_STAFF);
    const categories = termsOf(post, CATEGORY).map(({ id }) => String(id));
    if (form.categories.some((id) => !categories.includes(id))) refuse('categories', ONLY_STAFF);
  }
}
