import { Injectable } from '@nestjs/common';
import { In, MoreThanOrEqual } from 'typeorm';
import {
  ContentChanged,
  ContentErased,
  ContentMerged,
  Events,
  phrase,
  refuse,
  type Viewer,
} from '../../../framework';
import { Audit } from '../../auth';
import { Watches } from '../../notifications';
import { Writings } from '../../writing';
import type { Topic } from '../entities/topic.entity';
import type { MergeForm, SplitForm } from '../forms/topic.form';
import { topicPath } from '../forum.paths';
import { chosenForum } from '../forums/forum-choice';
import { ForumContent } from '../forums/forum.content';
import { MessageContent, type MessageOutline } from '../messages/message.content';
import { Polls } from '../polls/polls.service';
import { MarkTransfer } from '../reading/mark-transfer.service';
import { FormerTopics } from './former-topics.service';
import { MergeTargets } from './merge-targets.service';
import { Tally } from './tally.service';
import { TopicContent } from './topic.content';

/** Moves messages between topics. Each keeps its id, and so its permanent link. */
@Injectable()
export class Regrouping {
  constructor(
    private readonly audit: Audit,
    private readonly events: Events,
    private readonly writings: Writings,
    private readonly watches: Watches,
    private readonly content: TopicContent,
    private readonly forums: ForumContent,
    private readonly messages: MessageContent,
    private readonly polls: Polls,
    private readonly tally: Tally,
    private readonly marks: MarkTransfer,
    private readonly targets: MergeTargets,
    private readonly formerTopics: FormerTopics,
  ) {}

  split(moderator: Viewer, topic: Topic, form: SplitForm): Promise<Topic> {
    const { items } = this.content;
    const what = phrase('split “{part}” off “{title}”', { part: form.title, title: topic.title });
    return this.audit.record(moderator, { what, path: topicPath(topic) }, async () => {
      const forum = chosenForum(await this.forums.readableBy(moderator), form);
      const from = await this.content.findLocked(moderator, topic.id);
      const replies = await this.chosenReplies(from, form);
      const [first] = replies;
      // A topic is as visible as its opening, which must not take the good replies out of sight.
      const opening = replies.find(({ isShown }) => isShown) ?? first;
      const part = await items.save(items.create({ forumId: forum.id, title: form.title }));
      const messages = [opening, ...replies.filter((reply) => reply !== opening)];
      await this.marks.carry([{ topic: from, messages }], part);
      await this.watches.copy(this.content.refOf(from), this.content.refOf(part));
      const id = form.takesLater ? MoreThanOrEqual(first.id) : In(replies.map((reply) => reply.id));
      await this.messages.items.update(
        { topicId: topic.id, isReply: true, id },
        { topicId: part.id, isAnswer: false },
      );
      await this.writings.update(this.messages, [opening.id], { isReply: false, replyToId: null });
      await this.tally.recount([topic.id]);
      await this.tally.announce([part.id]);
      return part;
    });
  }

  async merge(moderator: Viewer, topic: Topic, form: MergeForm): Promise<Topic> {
    const target = await this.targets.find(moderator, topic, form.into);
    const what = phrase('merged “{title}” into “{into}”', { title: topic.title, into: target.title });
    await this.audit.record(moderator, { what, path: topicPath(target) }, async () => {
      for (const id of [topic.id, target.id].sort((a, b) => a - b))
        await this.content.findLocked(moderator, id);
      const from = await this.content.find(moderator, topic.id);
      const into = await this.targetOf(moderator, from, { into: topicPath(target) });
      await this.handOver(from, into);
      await this.messages.items.update(
        { topicId: from.id },
        { topicId: into.id, isReply: true, ...(into.answerId && { isAnswer: false }) },
      );
      await this.events.announce(new ContentMerged(this.content.refOf(from), this.content.refOf(into)));
      await this.events.announce(new ContentErased(this.content.name, [from.id]));
      await this.content.items.delete(from.id);
      await this.events.announce(new ContentChanged(this.messages.name, [from.openingId]));
      await this.tally.announce([into.id]);
    });
    return target;
  }

  /** By id. With `takesLater`, also those in the bin, which would come back in the wrong topic. */
  async chosenReplies(topic: Topic, form: SplitForm): Promise<[MessageOutline, ...MessageOutline[]]> {
    const [ticked, outline] = [new Set(form.messages), await this.messages.outlineOf(topic)];
    const isTicked = ({ id, isReply, isDeleted }: MessageOutline): boolean =>
      isReply && !isDeleted && ticked.has(String(id));
    const first = outline.find(isTicked) ?? refuse('messages', phrase('Choose at least one reply.'));
    const later = outline.slice(outline.indexOf(first) + 1);
    return [first, ...(form.takesLater ? later : later.filter(isTicked))];
  }

  async targetOf(moderator: Viewer, topic: Topic, form: MergeForm): Promise<Topic> {
    const into = await this.targets.find(moderator, topic, form.into);
    if (topic.standing !== 'shown' || into.standing !== 'shown')
      refuse('into', phrase('Restore or approve both topics before you merge them.'));
    if (await this.polls.areInBoth(topic, into))
      refuse('into', phrase('Both topics have a poll. Edit one of them to remove its poll first.'));
    return into;
  }

  private async handOver(from: Topic, into: Topic): Promise<void> {
    const [leaving, staying] = [await this.messages.outlineOf(from), await this.messages.outlineOf(into)];
    await this.polls.handOver(from, into);
    await this.formerTopics.add(from, leaving, into);
    await this.marks.carry(
      [
        { topic: from, messages: leaving },
        { topic: into, messages: staying },
      ],
      into,
    );
  }
}
