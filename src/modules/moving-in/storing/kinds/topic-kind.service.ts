import { Injectable } from '@nestjs/common';
import { type ContentRef, phrase } from '../../../../framework';
import { insertAll } from '../../../../framework/database';
import { MAX_MESSAGE_LENGTH, type Message, MessageContent, TopicContent } from '../../../forum';
import type { TopicEntry } from '../../reading/entries';
import type { Placed } from '../ledger.service';
import type { Move } from '../move';
import type { Arrival, Home, WritingKind } from '../writing-kind';

/** What is imported is the topic's opening message. The forum derives the rest of a topic from that. */
@Injectable()
export class TopicKind implements WritingKind<TopicEntry, Message> {
  readonly maxLength = MAX_MESSAGE_LENGTH;

  constructor(
    readonly content: MessageContent,
    private readonly topics: TopicContent,
  ) {}

  homesFor(
    _move: Move,
    _entries: TopicEntry[],
    placed: Placed,
  ): Promise<(entry: TopicEntry) => Home<Message>> {
    return Promise.resolve(({ parent }) => {
      const forum = placed(parent);
      if (forum?.itemType !== 'forum' || forum.itemId === null)
        return { why: phrase('Its forum is neither in this file nor on this site.') };
      return { columns: { isReply: false, topic: this.topics.items.create({ forumId: forum.itemId }) } };
    });
  }

  async prepare({ stage }: Move, arrivals: Arrival<TopicEntry, Message>[]): Promise<void> {
    const fresh: Message[] = [];
    for (const { entry, item, title, isNew } of arrivals) {
      const isPinned = stage.find(entry.parent, 'forum')?.pinned.includes(entry.id);
      const columns = { title, isLocked: entry.isClosed, ...(isPinned && { isPinned }) };
      // If it has been merged into another topic, it no longer opens one.
      if (!isNew) await this.topics.items.update({ id: item.topicId, openingId: item.id }, columns);
      else fresh.push(Object.assign(item, { topic: { ...item.topic, ...columns } }));
    }
    await insertAll(
      this.topics.items,
      fresh.map(({ topic }) => topic),
    );
    for (const message of fresh) message.topicId = message.topic.id;
  }

  shownAs({ topicId }: Message): ContentRef {
    return { type: this.topics.name, id: topicId };
  }
}
