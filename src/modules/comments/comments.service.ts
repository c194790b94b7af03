import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import {
  chunked,
  type Content,
  ContentErased,
  ContentMerged,
  type ContentRef,
  isGuest,
  OnEvent,
  permit,
  phrase,
  QueryCache,
  Refusal,
  SignInRequired,
  type Viewer,
} from '../../framework';
import { itemColumnsOf, itemOf } from '../../framework/content';
import { Erasure, type Revised, Writings } from '../writing';
import { Closures } from './closures.service';
import { CommentContent, commentsOn } from './comment.content';
import { canDelete } from './comments.policy';
import type { Comment } from './entities/comment.entity';
import type { CommentForm, EditCommentForm } from './forms/comment.form';
import { GuestForm } from './forms/guest.form';
import { GuestPolicy, type GuestSignature } from './guests/guest-policy.service';
import { Hosts } from './hosts.service';
import { positionOf } from './position';

/** What a new comment answers: an item that its writer can see, and perhaps a comment on it. */
export interface Target<Item extends ContentRef = ContentRef> {
  item: Item;
  parent?: Comment;
}

@Injectable()
export class Comments {
  constructor(
    private readonly cache: QueryCache,
    private readonly content: CommentContent,
    private readonly closures: Closures,
    private readonly guests: GuestPolicy,
    private readonly hosts: Hosts,
    private readonly writings: Writings,
    private readonly erasure: Erasure,
  ) {}

  async write(writer: Viewer, { item, parent }: Target, form: CommentForm): Promise<Comment> {
    if (await this.closures.of(item)) throw new Refusal(phrase('Comments are closed.'), { status: 403 });
    const fields = {
      ...(isGuest(writer) && (await this.signatureIn(form))),
      itemType: item.type,
      itemId: item.id,
      parentId: parent?.id ?? null,
      isPrivate: parent?.isPrivate === true || (await this.content.isUnpublished(writer, item)),
      body: form.body,
    };
    return this.cache.confinedTo(commentsOn(item.type, [item]), () =>
      this.writings.create(this.content, writer, fields, async (comment) => {
        comment.position = positionOf(comment.id, parent?.position);
        await this.content.items.update(comment.id, { position: comment.position });
        await this.hosts.tellOf(writer, comment);
      }),
    );
  }

  revise(editor: Viewer, comment: Comment, { body, version }: EditCommentForm): Promise<Revised<Comment>> {
    return this.writings.revise(this.content, editor, comment, { body, version });
  }

  async findDeletable(viewer: Viewer, id: number): Promise<{ comment: Comment; item: Content }> {
    const comment = await this.content.find(viewer, id);
    const item = await this.content.findItem(viewer, itemOf(comment));
    permit(canDelete(viewer, comment, item));
    return { comment, item };
  }

  async delete(by: Viewer, id: number): Promise<{ comment: Comment; item: Content }> {
    const deletable = await this.findDeletable(by, id);
    await this.writings.bin(this.content, by, deletable.comment);
    return deletable;
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async eraseWithItems({ type, ids }: ContentErased): Promise<void> {
    await this.erasure.erase(this.content, this.content.all().where({ itemType: type, itemId: In(ids) }));
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    const comments = await this.content.on(from, this.content.all()).select('comment.id').getMany();
    for (const chunk of chunked(comments, 500)) {
      const ids = chunk.map(({ id }) => id);
      await this.writings.update(this.content, ids, itemColumnsOf(into));
    }
  }

  private signatureIn(form: CommentForm): Promise<GuestSignature> {
    if (!(form instanceof GuestForm)) throw new SignInRequired();
    return this.guests.signatureOf(form);
  }
}
