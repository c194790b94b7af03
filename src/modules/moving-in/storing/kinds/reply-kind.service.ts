import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { phrase } from '../../../../framework';
import { MAX_MESSAGE_LENGTH, type Message, MessageContent } from '../../../forum';
import type { ReplyEntry } from '../../reading/entries';
import type { Placed } from '../ledger.service';
import type { Move } from '../move';
import type { Arrival, Home, IdOf, WritingKind } from '../writing-kind';

@Injectable()
export class ReplyKind implements WritingKind<ReplyEntry, Message> {
  readonly maxLength = MAX_MESSAGE_LENGTH;

  constructor(readonly content: MessageContent) {}

  /** A reply goes to wherever its topic's opening message is now. */
  async homesFor(
    _move: Move,
    entries: ReplyEntry[],
    placed: Placed,
  ): Promise<(entry: ReplyEntry) => Home<Message>> {
    const openingOf = ({ parent }: ReplyEntry): number | undefined =>
      (placed(parent)?.itemType === this.content.name ? placed(parent)?.itemId : undefined) ?? undefined;
    const topicIds = await this.topicIdsOf(entries.flatMap((entry) => openingOf(entry) ?? []));
    return (entry) => {
      const opening = openingOf(entry);
      return opening === undefined
        ? { why: phrase('Its topic is neither in this file nor on this site.') }
        : { columns: { topicId: topicIds.get(opening) } };
    };
  }

  async attach({ stage }: Move, arrivals: Arrival<ReplyEntry, Message>[], idOf: IdOf): Promise<void> {
    for (const { entry, item, isNew } of arrivals) {
      const isInTopic = stage.find(entry.answers, 'reply')?.parent === entry.parent;
      const replyToId = isNew && isInTopic ? idOf(entry.answers) : undefined;
      if (replyToId && replyToId < item.id) await this.content.items.update(item.id, { replyToId });
    }
  }

  private async topicIdsOf(ids: number[]): Promise<Map<number, number>> {
    const messages = await this.content.items.find({
      select: { id: true, topicId: true },
      where: { id: In(ids) },
    });
    return new Map(messages.map(({ id, topicId }) => [id, topicId]));
  }
}
