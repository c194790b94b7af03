import { Injectable } from '@nestjs/common';
import { type Byline, type Page, Paginator, QueryCache, type Viewer } from '../../../framework';
import { bylineOf, presentProfile } from '../../auth';
import { HeldEdits, type HeldEditView } from '../../writing';
import { isShown, type Message } from '../entities/message.entity';
import { messageInTopicPath, messagePath } from '../forum.paths';
import { canAccept, canDelete, canEdit, canLike, canSeeHistory } from '../forum.policy';
import { Likes, type Liking } from './likes.service';
import { MessageContent } from './message.content';

export interface MessageLink {
  /** Its topic's. */
  title: string;
  path: string;
  author: Byline | null;
  date: Date;
}

export interface MessageView extends Pick<
  Message,
  'id' | 'authorId' | 'html' | 'standing' | 'isReply' | 'isAnswer'
> {
  path: string;
  author: Byline | null;
  /** For an author who is more than a member. */
  badge?: string;
  date: Date;
  editedAt?: Date;
  replyTo?: Pick<MessageLink, 'path' | 'author'>;
  likes: Liking;
  /** The viewer's own. */
  heldEdit?: HeldEditView;
  can: Record<'edit' | 'delete' | 'like' | 'accept' | 'seeHistory', boolean>;
}

export const MESSAGES_ON_A_PAGE = 20;

@Injectable()
export class MessagePresenter {
  constructor(
    private readonly content: MessageContent,
    private readonly likes: Likes,
    private readonly heldEdits: HeldEdits,
    private readonly paginator: Paginator,
    private readonly cache: QueryCache,
  ) {}

  async page(viewer: Viewer, topic: { id: number }, number: number): Promise<Page<MessageView>> {
    const query = this.content
      .inTopic(viewer, topic)
      .leftJoin(
        'message.replyTo',
        'answered',
        `answered.topicId = message.topicId AND ${isShown('answered')}`,
      )
      .leftJoin('answered.author', 'addressee')
      .addSelect(['message.html', 'author.role', 'answered.id'])
      .addSelect(['addressee.id', 'addressee.username', 'addressee.displayName']);
    const page = await this.paginator.page(query, number, MESSAGES_ON_A_PAGE);
    const likesOf = await this.likes.load(viewer, page.items);
    const heldEditOf = await this.heldEdits.ownOf(viewer, this.content);
    return page.map((message) => ({
      ...present(viewer, message, likesOf(message)),
      heldEdit: heldEditOf(message.id),
    }));
  }

  async placeOf(viewer: Viewer, message: Message): Promise<string> {
    return messageInTopicPath(message.topic, await this.pageOf(viewer, message), message);
  }

  /** Which of this viewer's pages has the message, which depends on how many messages they see before it. */
  async pageOf(viewer: Viewer, message: Message): Promise<number> {
    const earlier = this.content
      .inTopic(viewer, message.topic)
      .andWhere('(message.isReply = FALSE OR message.id < :messageId)', { messageId: message.id });
    const position = message.isReply ? await this.cache.count(earlier) : 0;
    return Math.floor(position / MESSAGES_ON_A_PAGE) + 1;
  }

  /** For the last messages of topics that the viewer sees. It checks nothing itself. */
  async links(ids: number[]): Promise<Map<number, MessageLink>> {
    const messages = ids.length > 0 ? await this.cache.many(this.content.all().whereInIds(ids)) : [];
    return new Map(
      messages.map(({ id, topic, author, createdAt }) => [
        id,
        { title: topic.title, path: messagePath({ id }), author: bylineOf(author), date: createdAt },
      ]),
    );
  }
}

function present(viewer: Viewer, message: Message, likes: Liking): MessageView {
  const { id, authorId, html, standing, isReply, isAnswer, author, replyTo } = message;
  return {
    id,
    authorId,
    html,
    standing,
    isReply,
    isAnswer,
    likes,
    path: messagePath(message),
    author: bylineOf(author),
    badge: author ? presentProfile(author).badge : undefined,
    date: message.createdAt,
    editedAt: message.version > 1 ? message.updatedAt : undefined,
    replyTo: replyTo ? { path: messagePath(replyTo), author: bylineOf(replyTo.author) } : undefined,
    can: {
      edit: canEdit(viewer, message),
      delete: canDelete(viewer, message),
      like: canLike(viewer, message),
      accept: canAccept(viewer, message),
      seeHistory: canSeeHistory(viewer, message),
    },
  };
}
