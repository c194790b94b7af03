import { Injectable } from '@nestjs/common';
import {
  type ContentRef,
  Database,
  OnEvent,
  phrase,
  Refusal,
  Subjects,
  type Viewer,
} from '../../../framework';
import { Watches } from '../../notifications';
import { EditApproved, HeldEdits, type Revised, Writings } from '../../writing';
import type { Message } from '../entities/message.entity';
import type { Topic } from '../entities/topic.entity';
import { type NewTopicForm, subjectIn, type TopicForm } from '../forms/topic.form';
import { chosenForum } from '../forums/forum-choice';
import { ForumContent } from '../forums/forum.content';
import { MessageContent } from '../messages/message.content';
import { Messages } from '../messages/messages.service';
import { Polls } from '../polls/polls.service';
import { Tally } from './tally.service';
import { TopicContent } from './topic.content';

const DISCUSSED = phrase('This has a topic already, so yours was not posted.');

@Injectable()
export class Topics {
  constructor(
    private readonly database: Database,
    private readonly content: TopicContent,
    private readonly forums: ForumContent,
    private readonly messageContent: MessageContent,
    private readonly messages: Messages,
    private readonly writings: Writings,
    private readonly heldEdits: HeldEdits,
    private readonly polls: Polls,
    private readonly tally: Tally,
    private readonly subjects: Subjects,
    private readonly watches: Watches,
  ) {}

  start(author: Viewer, form: NewTopicForm): Promise<Topic> {
    const { items } = this.content;
    return this.database.atomically(async () => {
      await this.writings.lockWriter(author);
      const subject = subjectIn(form.about);
      if (subject && (await this.about(author, subject))) throw new Refusal(DISCUSSED, { status: 409 });
      const forum = chosenForum(await this.forums.openTo(author), form);
      const topic = await items.save(items.create({ forumId: forum.id, title: form.title }));
      await this.attach(author, topic, form);
      if (subject) await this.subjects.link(this.content.refOf(topic), subject);
      await this.watches.watch(author.id, this.content.refOf(topic));
      await this.writings.create(this.messageContent, author, {
        topicId: topic.id,
        isReply: false,
        body: form.body,
      });
      return this.content.find(author, topic.id);
    });
  }

  /** The first topic about something that has no page here, such as a news item. */
  about(viewer: Viewer, subject: ContentRef): Promise<Topic | null> {
    const topics = this.content.visibleTo(viewer).andWhere("topic.standing <> 'hidden'").orderBy('topic.id');
    return this.subjects.whereAbout(topics, this.content.name, subject).limit(1).getOne();
  }

  revise(editor: Viewer, topic: Topic, form: TopicForm): Promise<Revised<Topic>> {
    const title = form.title === topic.title ? undefined : form.title;
    const alongside = async ({ isEditHeld }: Revised<Message>): Promise<void> => {
      await this.attach(editor, topic, form);
      if (title && !isEditHeld) await this.retitle(topic, title);
    };
    return this.database.atomically(async () => {
      const opening = await this.messageContent.find(editor, topic.openingId);
      const { isEditHeld } = await this.messages.revise(editor, opening, form, alongside, title);
      return Object.assign(await this.content.find(editor, topic.id), { isEditHeld });
    });
  }

  @OnEvent(EditApproved, { inTransaction: true })
  async retitleApproved({ type, former, fields: { title } }: EditApproved): Promise<void> {
    const { isReply, topic } = former as Message;
    // After a merge the message opens no topic.
    if (type === this.messageContent.name && title && !isReply) await this.retitle(topic, title);
  }

  /** The form as it would have been filled in to give this topic, or the editor's edit of it that waits. */
  async formValuesOf(editor: Viewer, topic: Topic): Promise<Revised<TopicForm>> {
    const opening = await this.messageContent.find(editor, topic.openingId);
    const edited: Revised<Message & { title?: string }> = await this.heldEdits.asEditedBy(
      this.messageContent,
      editor,
      opening,
    );
    const { title = topic.title, body, version, isEditHeld } = edited;
    const games = await this.subjects.typed(this.content.refOf(topic), 'game');
    return { title, body, version, isEditHeld, games, ...(await this.polls.formValuesOf(topic)) };
  }

  private async retitle({ id }: Topic, title: string): Promise<void> {
    await this.content.items.update(id, { title });
    await this.tally.announce([id]);
  }

  private async attach(editor: Viewer, topic: Topic, form: TopicForm): Promise<void> {
    await this.subjects.assign(this.content.refOf(topic), 'game', { field: 'games', typed: form.games });
    await this.polls.set(editor, topic, form);
  }
}
