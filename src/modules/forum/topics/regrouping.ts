import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, MoreThanOrEqual, Repository } from 'typeorm';
import { ContentErased, ContentMerged, Events, idIn, phrase, refuse, type Viewer } from '../../../framework';
import { Audit } from '../../auth';
import { FormerTopic } from '../entities/former-topic.entity';
import type { Topic } from '../entities/topic.entity';
import type { MergeForm, SplitForm } from '../forms/topic.forms';
import { topicPath } from '../forum.paths';
import { chosenForum } from '../forums/forum-choice';
import { ForumContent } from '../forums/forum.content';
import { MessageContent } from '../messages/message.content';
import { Polls } from '../polls/polls';
import { Tally } from './tally';
import { TopicContent } from './topic.content';

/** Moves messages between topics. Each keeps its id, and so its permanent link. */
@Injectable()
export class Regrouping {
  constructor(
    private readonly audit: Audit,
    private readonly events: Events,
    private readonly content: TopicContent,
    private readonly forums: ForumContent,
    private readonly messages: MessageContent,
    private readonly polls: Polls,
    private readonly tally: Tally,
    @InjectRepository(FormerTopic) private readonly formerTopics: Repository<FormerTopic>,
  ) {}

  split(moderator: Viewer, topic: Topic, form: SplitForm): Promise<Topic> {
    const { items } = this.content;
    const what = phrase('split “{part}” off “{title}”', { part: form.title, title: topic.title });
    return this.audit.record(moderator, { what, path: topicPath(topic) }, async () => {
      const forum = chosenForum(await this.forums.readableBy(moderator), form);
      const ids = await this.chosenReplies(
        moderator,
        await this.content.findLocked(moderator, topic.id),
        form,
      );
      const first = ids[0] ?? refuse('messages', phrase('Choose at least one reply.'));
      const part = await items.save(items.create({ forumId: forum.id, title: form.title }));
      await this.messages.items.update(
        { topicId: topic.id, isReply: true, id: form.takesLater ? MoreThanOrEqual(first) : In(ids) },
        { topicId: part.id, isAnswer: false },
      );
      await this.messages.items.update(first, { isReply: false, replyToId: null });
      await this.tally.recount([topic.id]);
      await this.tally.announce([part.id]);
      return part;
    });
  }

  async merge(moderator: Viewer, topic: Topic, form: MergeForm): Promise<Topic> {
    const into = await this.targetOf(moderator, topic, form);
    const what = phrase('merged “{title}” into “{into}”', { title: topic.title, into: into.title });
    await this.audit.record(moderator, { what, path: topicPath(into) }, async () => {
      for (const id of [topic.id, into.id].sort((a, b) => a - b)) {
        const { standing } = await this.content.findLocked(moderator, id);
        if (standing !== 'shown')
          refuse('into', phrase('Restore or approve both topics before you merge them.'));
      }
      if (!(await this.polls.handOver(topic, into)))
        refuse('into', phrase('Both topics have a poll. Edit one of them to remove its poll first.'));
      await this.messages.items.update(
        { topicId: topic.id },
        { topicId: into.id, isReply: true, isAnswer: false },
      );
      await this.formerTopics.update({ topicId: topic.id }, { topicId: into.id });
      await this.formerTopics.insert({ id: topic.id, topicId: into.id });
      await this.events.announce(new ContentMerged(this.content.refOf(topic), this.content.refOf(into)));
      await this.events.announce(new ContentErased(this.content.name, [topic.id]));
      await this.content.items.delete(topic.id);
      await this.tally.announce([into.id]);
    });
    return into;
  }

  private async chosenReplies(moderator: Viewer, topic: Topic, form: SplitForm): Promise<number[]> {
    const replies = await this.messages
      .inTopic(moderator, topic)
      .andWhere({ isReply: true, id: In(form.messages.flatMap((text) => idIn(text) ?? [])) })
      .getMany();
    return replies.map(({ id }) => id);
  }

  private async targetOf(moderator: Viewer, topic: Topic, { into }: MergeForm): Promise<Topic> {
    const id = idIn(/(?:^|\/topics\/)(\d+)(?:[-/?#]|$)/.exec(into)?.[1]);
    const target =
      id && id !== topic.id ? await this.content.visibleTo(moderator).andWhereInIds(id).getOne() : null;
    return target ?? refuse('into', phrase('Enter the address of another topic.'));
  }
}
