import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  type Content,
  type ContentRef,
  Form,
  formFor,
  type FormReader,
  type FormState,
  Id,
  isGuest,
  ItemRef,
  redirect,
  type Reply,
  SignInRequired,
  view,
  Viewer,
} from '../../framework';
import { itemOf } from '../../framework/content';
import { Posting } from '../auth';
import { Closures } from './closures.service';
import { CommentContent } from './comment.content';
import { presentComment } from './comment.presenter';
import { canReply } from './comments.policy';
import { Comments, type Target } from './comments.service';
import { commentFormOf } from './forms/comment.form';
import { GuestPolicy } from './guests/guest-policy.service';
import { Writer } from './guests/writer';
import { Threads } from './threads.service';

@Controller('comments')
@Allow('guest')
export class CommentWritingController {
  constructor(
    private readonly comments: Comments,
    private readonly content: CommentContent,
    private readonly threads: Threads,
    private readonly closures: Closures,
    private readonly guests: GuestPolicy,
  ) {}

  @Post(':type/:id')
  @Posting()
  async create(
    @Writer() viewer: Viewer,
    @ItemRef() ref: ContentRef,
    @Form() read: FormReader,
  ): Promise<Reply> {
    this.requireVoice(viewer);
    return this.post(viewer, { item: await this.content.findItem(viewer, ref) }, read);
  }

  @Get(':id/reply')
  async newReply(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const target = await this.replyTarget(viewer, id);
    if (await this.closures.of(target.item)) return redirect(target.item.path).alert('Comments are closed.');
    return this.showForm(viewer, target, formFor(commentFormOf(viewer)));
  }

  @Post(':id/reply')
  @Posting()
  async createReply(@Writer() viewer: Viewer, @Id() id: number, @Form() read: FormReader): Promise<Reply> {
    return this.post(viewer, await this.replyTarget(viewer, id), read);
  }

  private async post(viewer: Viewer, target: Target<Content>, read: FormReader): Promise<Reply> {
    const form = await read(commentFormOf(viewer));
    if (!form.valid) return this.showForm(viewer, target, form);
    const comment = await this.comments.write(viewer, target, form.values);
    const { path } = target.item;
    if (comment.standing === 'shown')
      return redirect(await this.threads.pathTo(viewer, path, comment)).notice('Comment posted.');
    return redirect(await this.threads.pathNear(viewer, path, comment)).notice(
      'Thank you. Your comment will appear once a moderator has approved it.',
    );
  }

  private async replyTarget(viewer: Viewer, id: number): Promise<Target<Content>> {
    this.requireVoice(viewer);
    const parent = await this.content.findPermitted(viewer, id, canReply);
    return { parent, item: await this.content.findItem(viewer, itemOf(parent)) };
  }

  private requireVoice(viewer: Viewer): void {
    if (isGuest(viewer) && !this.guests.terms.mayWrite) throw new SignInRequired();
  }

  private showForm(viewer: Viewer, { item, parent }: Target<Content>, form: FormState): Reply {
    return view('new', {
      item,
      parent: parent && presentComment(viewer, parent),
      form,
      guests: this.guests.terms,
    });
  }
}
