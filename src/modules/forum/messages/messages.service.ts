import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { Database, OnEvent, phrase, QueryCache, Refusal, type Viewer } from '../../../framework';
import { withAuthor } from '../../auth';
import { Watches } from '../../notifications';
import { EditApproved, type Revised, Writings } from '../../writing';
import type { Message } from '../entities/message.entity';
import { Revision } from '../entities/revision.entity';
import { Topic } from '../entities/topic.entity';
import type { MessageForm, ReplyForm } from '../forms/message.form';
import { canReply } from '../forum.policy';
import { ForumContent } from '../forums/forum.content';
import { rowsOfReplyTo, rowsOfTopic } from '../topics/topic-rows';
import { TopicContent } from '../topics/topic.content';
import { MessageContent } from './message.content';

const LOCKED = phrase('This topic has been locked, so your reply was not posted.');
const NOT_ALLOWED = phrase('You cannot reply in this forum, so your reply was not posted.');

@Injectable()
export class Messages {
  constructor(
    private readonly cache: QueryCache,
    private readonly database: Database,
    private readonly writings: Writings,
    private readonly watches: Watches,
    private readonly content: MessageContent,
    private readonly topics: TopicContent,
    private readonly forums: ForumContent,
    @InjectRepository(Revision) private readonly revisions: Repository<Revision>,
  ) {}

  reply(author: Viewer, { id }: { id: number }, { body, replyToId }: ReplyForm): Promise<Message> {
    return this.database.atomically(async () => {
      await this.writings.lockWriter(author);
      const topic = await this.topics.findLocked(author, id);
      if (!canReply(author, topic, await this.forums.find(author, topic.forumId)))
        throw new Refusal(topic.isLocked ? LOCKED : NOT_ALLOWED, { status: 403 });
      const answered = await this.answeredIn(author, topic, replyToId);
      const fields = { topicId: id, replyToId: answered?.id ?? null, body };
      const message = await this.cache.confinedTo(rowsOfReplyTo(topic), () =>
        this.writings.create(this.content, author, fields),
      );
      await this.cache.confinedTo(rowsOfTopic(id), () =>
        this.watches.watchOnReply(author.id, this.topics.refOf(topic)),
      );
      return Object.assign(message, { topic });
    });
  }

  /** Nothing if the message has left the topic or the viewer's sight: the reply is worth posting without it. */
  async answeredIn(viewer: Viewer, topic: Topic, id?: number): Promise<Message | null> {
    return id ? this.content.whole(this.content.inTopic(viewer, topic)).andWhereInIds(id).getOne() : null;
  }

  /** A new `title` is for the topic that the message opens. It waits with the text if that has to. */
  revise(
    editor: Viewer,
    message: Message,
    { body, version }: MessageForm,
    alongside?: (revised: Revised<Message>) => Promise<void>,
    title?: string,
  ): Promise<Revised<Message>> {
    const save = async (revised: Revised<Message>): Promise<void> => {
      if (!revised.isEditHeld) await this.keepRevision(editor, message, revised.updatedAt);
      await alongside?.(revised);
    };
    return this.writings.revise(
      this.content,
      editor,
      message,
      { body, version },
      save,
      title ? { title } : {},
    );
  }

  @OnEvent(EditApproved, { inTransaction: true })
  async recordApproved({ type, editor, former, revised }: EditApproved): Promise<void> {
    if (type === this.content.name) await this.keepRevision(editor, former as Message, revised.updatedAt);
  }

  /** The latest edit first. */
  revisionsOf({ id }: Message): SelectQueryBuilder<Revision> {
    return withAuthor(this.revisions.createQueryBuilder('revision'))
      .where({ messageId: id })
      .orderBy('revision.id', 'DESC');
  }

  /** A topic has one accepted answer at most. */
  async accept({ id, topicId }: Message, isAnswer: boolean): Promise<void> {
    await this.database.atomically(async () => {
      await this.database.lock(Topic, topicId);
      if (isAnswer) await this.content.items.update({ topicId, isAnswer }, { isAnswer: false });
      await this.writings.update(this.content, [id], { isAnswer });
    });
  }

  private async keepRevision(
    editor: Viewer,
    { id, isReply, topic, body }: Message,
    createdAt: Date,
  ): Promise<void> {
    const title = isReply ? '' : topic.title;
    await this.revisions.insert({ messageId: id, authorId: editor.id, createdAt, title, body });
  }
}
