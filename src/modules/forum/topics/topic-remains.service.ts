import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { type FindOptionsWhere, In, Not } from 'typeorm';
import {
  ago,
  ContentErased,
  DAY,
  Events,
  GUEST,
  Job,
  Jobs,
  OnEvent,
  Performs,
  Settings,
} from '../../../framework';
import { DAYS_IN_BIN, Erasure, Writings } from '../../writing';
import type { Message } from '../entities/message.entity';
import { MessageContent } from '../messages/message.content';
import { Tally } from './tally.service';
import { MESSAGES_AT_ONCE, PAUSE_MS } from './topic-announcer.service';
import { TopicContent } from './topic.content';

const ERASE_EXPIRED = new Job<{ topicId: number }>('forum.erase-expired');

/** Decides what is left of a topic when messages of it are erased. */
@Injectable()
export class TopicRemains {
  constructor(
    private readonly settings: Settings,
    private readonly events: Events,
    private readonly jobs: Jobs,
    private readonly writings: Writings,
    private readonly erasure: Erasure,
    private readonly topics: TopicContent,
    private readonly messages: MessageContent,
    private readonly tally: Tally,
  ) {}

  @OnEvent(ContentErased, { inTransaction: true })
  async settle({ type, ids }: ContentErased): Promise<void> {
    if (type !== this.messages.name) return;
    const erased = await this.messages.items.findBy({ id: In(ids) });
    // The rows stay until every listener has run, and must not be counted meanwhile.
    await this.messages.items.update({ id: In(ids), isReply: true }, { deletedAt: new Date() });
    for (const opening of erased.filter(({ isReply }) => !isReply)) {
      const rest = { topicId: opening.topicId, id: Not(In(ids)) };
      if (hasExpired(opening)) await this.eraseSome(opening.topicId, rest);
      if (await this.messages.items.existsBy(rest)) await this.standIn(opening);
      else await this.eraseTopic(opening.topicId);
    }
    await this.tally.recount(erased.map(({ topicId }) => topicId));
  }

  /** The note that stands in has expired too, and erasing it takes the next replies along. */
  @Performs(ERASE_EXPIRED)
  async goOnErasing({ topicId }: (typeof ERASE_EXPIRED)['payload']): Promise<void> {
    await sleep(PAUSE_MS);
    const note = await this.messages.items.findOneBy({ topicId, isReply: false });
    if (note && hasExpired(note))
      await this.erasure.erase(this.messages, this.messages.all().whereInIds(note.id));
  }

  private async eraseSome(topicId: number, replies: FindOptionsWhere<Message>): Promise<void> {
    await this.erasure.erase(this.messages, this.messages.all().where(replies).limit(MESSAGES_AT_ONCE));
    if (await this.messages.items.existsBy(replies)) await this.jobs.add(ERASE_EXPIRED, { topicId });
  }

  /** A note takes the opening's place, so the replies stay exactly as visible as they were. */
  private async standIn({
    id,
    topicId,
    standing,
    createdAt,
    deletedAt,
    deletedById,
  }: Message): Promise<void> {
    await this.messages.items.update(id, { isReply: true, deletedAt: new Date() });
    const body = `*${this.settings.locale.t('The message that opened this topic has been removed.')}*`;
    await this.writings.create(this.messages, GUEST, {
      topicId,
      isReply: false,
      standing,
      createdAt,
      deletedAt,
      deletedById,
      body,
    });
  }

  private async eraseTopic(id: number): Promise<void> {
    await this.events.announce(new ContentErased(this.topics.name, [id]));
    await this.topics.items.delete(id);
  }
}

const hasExpired = ({ deletedAt }: Message): boolean =>
  deletedAt !== null && deletedAt < ago(DAYS_IN_BIN * DAY);
