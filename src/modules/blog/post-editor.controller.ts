import { Body, Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  permit,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  Terms,
  view,
  Viewer,
} from '../../framework';
import { Posting } from '../auth';
import { picturesPath } from '../media';
import { HeldEdits, type Revised } from '../writing';
import { blogPath, postPath } from './blog.paths';
import { canChooseBlog, canEdit, canWrite, canWriteForSite, needsApproval } from './blog.policy';
import { type BlogPost, CATEGORY } from './entities/post.entity';
import { PostForm } from './forms/post.form';
import { noticeFor } from './post-notices';
import { PostContent } from './post.content';
import { Posts } from './posts.service';
import { askedFor, type SentFields } from './publication';

const pathAfter = (post: BlogPost, { _then }: SentFields): string =>
  _then === 'pictures' ? picturesPath('post', post.id) : postPath(post);

@Controller('blog')
@Allow('member')
export class PostEditorController {
  constructor(
    private readonly posts: Posts,
    private readonly content: PostContent,
    private readonly heldEdits: HeldEdits,
    private readonly terms: Terms,
    private readonly settings: Settings,
  ) {}

  @Get('new')
  new(@Viewer() viewer: Viewer): Promise<Reply> {
    permit(canWrite(viewer, this.settings));
    return this.showForm(viewer, formFor(PostForm, { blog: 'site' }));
  }

  @Post('new')
  @Posting()
  async create(
    @Viewer() viewer: Viewer,
    @Form(PostForm) form: Submitted<PostForm>,
    @Body() sent: SentFields,
  ): Promise<Reply> {
    permit(canWrite(viewer, this.settings));
    if (!form.valid) return this.showForm(viewer, form);
    const asked = askedFor(form.values, sent, this.settings.timeZoneFor(viewer));
    // A member's form has no choice of blog, and says where the post goes.
    const post = await this.posts.write(viewer, canWriteForSite(viewer) ? asked : { ...asked, blog: '' });
    return redirect(pathAfter(post, sent)).notice(noticeFor(post));
  }

  @Get(':id/edit')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const saved = await this.content.findPermitted(viewer, id, canEdit);
    const post = await this.heldEdits.asEditedBy(this.content, viewer, saved);
    return this.showForm(viewer, formFor(PostForm, await this.posts.formValuesOf(viewer, post)), post);
  }

  @Post(':id/edit')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(PostForm) form: Submitted<PostForm>,
    @Body() sent: SentFields,
  ): Promise<Reply> {
    const post = await this.content.findPermitted(viewer, id, canEdit);
    if (!form.valid) return this.showForm(viewer, form, post);
    const asked = askedFor(form.values, sent, this.settings.timeZoneFor(viewer), post);
    const revised = await this.posts.revise(viewer, post, asked);
    // Staff who turn a member's post into a draft can no longer see it.
    const path = (await this.content.isVisible(viewer, id)) ? pathAfter(revised, sent) : blogPath();
    return redirect(path).notice(noticeFor(revised, post));
  }

  private async showForm(
    viewer: Viewer,
    form: FormState<PostForm>,
    post?: Revised<BlogPost>,
  ): Promise<Reply> {
    return view('form', {
      form,
      post: post && { id: post.id, title: post.title, status: post.status, standing: post.standing },
      isEditHeld: post?.isEditHeld,
      needsApproval: post && needsApproval(viewer, post),
      isDraft: !post || post.status === 'draft',
      categories: (await this.terms.all(CATEGORY)).map(({ id, name }) => ({ value: id, label: name })),
      canChooseBlog: canChooseBlog(viewer, this.settings, post),
      isForOwnBlog: post ? !post.isOnSiteBlog : !canWriteForSite(viewer),
    });
  }
}
