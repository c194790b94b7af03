import { Injectable } from '@nestjs/common';
import { Database, Events, phrase, type Viewer } from '../../../framework';
import { wording } from '../../../framework/i18n';
import { Audit, StaffActed } from '../../auth';
import { Hidings } from '../../moderation';
import type { Topic } from '../entities/topic.entity';
import type { HideForm, MoveForm } from '../forms/topic.form';
import { topicPath } from '../forum.paths';
import { chosenForum } from '../forums/forum-choice';
import { ForumContent } from '../forums/forum.content';
import { MessageContent } from '../messages/message.content';
import { MarkTransfer } from '../reading/mark-transfer.service';
import { Tally } from './tally.service';
import { TopicContent } from './topic.content';

/** What moderators do to a topic as a whole. */
@Injectable()
export class TopicModeration {
  constructor(
    private readonly audit: Audit,
    private readonly database: Database,
    private readonly events: Events,
    private readonly hidings: Hidings,
    private readonly content: TopicContent,
    private readonly forums: ForumContent,
    private readonly messages: MessageContent,
    private readonly tally: Tally,
    private readonly marks: MarkTransfer,
  ) {}

  pin(moderator: Viewer, topic: Topic, isPinned: boolean): Promise<void> {
    return this.mark(
      moderator,
      topic,
      { isPinned },
      isPinned ? wording('pinned “{title}”') : wording('unpinned “{title}”'),
    );
  }

  lock(moderator: Viewer, topic: Topic, isLocked: boolean): Promise<void> {
    return this.mark(
      moderator,
      topic,
      { isLocked },
      isLocked ? wording('locked “{title}”') : wording('unlocked “{title}”'),
    );
  }

  async move(moderator: Viewer, topic: Topic, form: MoveForm): Promise<void> {
    const forum = chosenForum(await this.forums.readableBy(moderator), form);
    if (forum.id === topic.forumId) return;
    const what = phrase('moved “{title}” to {forum}', { title: topic.title, forum: forum.name });
    await this.audit.record(moderator, { what, path: topicPath(topic) }, async () => {
      const from = await this.content.findLocked(moderator, topic.id);
      const messages = await this.messages.outlineOf(from);
      await this.marks.carry([{ topic: from, messages }], { id: from.id, forumId: forum.id });
      await this.content.items.update(topic.id, { forumId: forum.id });
      await this.tally.announce([topic.id]);
    });
  }

  async hide(moderator: Viewer, topic: Topic, { reason }: HideForm): Promise<void> {
    const { title, authorId: memberId } = topic;
    const tell = { memberId, message: phrase('A moderator hid your topic “{title}”.', { title }) };
    const action = {
      what: phrase('hid the topic “{title}”', { title }),
      path: topicPath(topic),
      reason,
      tell,
    };
    await this.database.atomically(async () => {
      if (await this.hidings.hide(this.messages, topic.openingId))
        await this.events.announce(new StaffActed(moderator, action));
    });
  }

  /** A topic that was waiting when it was hidden waits again. */
  async restore(moderator: Viewer, topic: Topic): Promise<void> {
    const action = {
      what: phrase('restored the topic “{title}”', { title: topic.title }),
      path: topicPath(topic),
    };
    await this.database.atomically(async () => {
      if (await this.hidings.undo(this.messages, topic.openingId))
        await this.events.announce(new StaffActed(moderator, action));
    });
  }

  private async mark(
    moderator: Viewer,
    topic: Topic,
    changes: { isPinned: boolean } | { isLocked: boolean },
    what: string,
  ): Promise<void> {
    const action = { what: phrase(what, { title: topic.title }), path: topicPath(topic) };
    await this.audit.record(moderator, action, () => this.content.items.update(topic.id, changes));
  }
}
