import { Injectable } from '@nestjs/common';
import { Database, Subjects, type Viewer } from '../../../framework';
import { Writings } from '../../auth';
import { Watches } from '../../notifications';
import type { Topic } from '../entities/topic.entity';
import type { NewTopicForm, TopicForm } from '../forms/topic.forms';
import { chosenForum } from '../forums/forum-choice';
import { ForumContent } from '../forums/forum.content';
import { MessageContent } from '../messages/message.content';
import { Messages } from '../messages/messages';
import { Polls } from '../polls/polls';
import { Tally } from './tally';
import { TopicContent } from './topic.content';

@Injectable()
export class Topics {
  constructor(
    private readonly database: Database,
    private readonly content: TopicContent,
    private readonly forums: ForumContent,
    private readonly messageContent: MessageContent,
    private readonly messages: Messages,
    private readonly writings: Writings,
    private readonly polls: Polls,
    private readonly tally: Tally,
    private readonly subjects: Subjects,
    private readonly watches: Watches,
  ) {}

  start(author: Viewer, form: NewTopicForm): Promise<Topic> {
    const { items } = this.content;
    return this.database.atomically(async () => {
      const forum = chosenForum(await this.forums.openTo(author), form);
      const topic = await items.save(items.create({ forumId: forum.id, title: form.title }));
      await this.attach(author, topic, form);
      await this.watches.watch(author.id, this.content.refOf(topic));
      await this.writings.create(this.messageContent, author, {
        topicId: topic.id,
        isReply: false,
        body: form.body,
      });
      return this.content.find(author, topic.id);
    });
  }

  revise(editor: Viewer, topic: Topic, form: TopicForm): Promise<Topic> {
    return this.database.atomically(async () => {
      await this.messages.revise(
        editor,
        await this.messageContent.find(editor, topic.openingId),
        form,
        async () => {
          await this.content.items.update(topic.id, { title: form.title });
          await this.attach(editor, topic, form);
        },
      );
      if (form.title !== topic.title) await this.tally.announce([topic.id]);
      return this.content.find(editor, topic.id);
    });
  }

  /** The form as it would have been filled in to give this topic. */
  async formValuesOf(editor: Viewer, topic: Topic): Promise<TopicForm> {
    const { body, version } = await this.messageContent.find(editor, topic.openingId);
    const games = await this.subjects.typed(this.content.refOf(topic), 'game');
    return { title: topic.title, body, version, games, ...(await this.polls.formValuesOf(topic)) };
  }

  private async attach(editor: Viewer, topic: Topic, form: TopicForm): Promise<void> {
    await this.subjects.assign(this.content.refOf(topic), 'game', { field: 'games', typed: form.games });
    await this.polls.set(editor, topic, form);
  }
}
