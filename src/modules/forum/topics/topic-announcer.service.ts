import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { In, MoreThan } from 'typeorm';
import { chunked, ContentChanged, Database, Events, Job, Jobs, Performs } from '../../../framework';
import { MessageContent } from '../messages/message.content';

interface Remainder {
  topicIds: number[];
  /** The last message that has been announced. */
  afterId: number;
}

const ANNOUNCE = new Job<Remainder>('forum.announce');
const TOPICS_IN_A_JOB = 500;
export const MESSAGES_AT_ONCE = 100;
export const PAUSE_MS = 10;

/** The messages are as they were. It is their topic that has changed. */
export class TopicWideChange extends ContentChanged {}

/**
 * Tells other modules of a change that reaches every message of a topic: a few at once, and the rest in jobs.
 * Who may see a message is asked of its topic each time, so that never waits for them.
 */
@Injectable()
export class TopicAnnouncer {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly jobs: Jobs,
    private readonly messages: MessageContent,
  ) {}

  async announce(topicIds: number[]): Promise<void> {
    const [first, ...others] = chunked(topicIds, TOPICS_IN_A_JOB);
    if (first) await this.announceSome({ topicIds: first, afterId: 0 });
    for (const some of others) await this.jobs.add(ANNOUNCE, { topicIds: some, afterId: 0 });
  }

  @Performs(ANNOUNCE)
  async goOn(remainder: Remainder): Promise<void> {
    await sleep(PAUSE_MS);
    await this.database.atomically(() => this.announceSome(remainder));
  }

  private async announceSome({ topicIds, afterId }: Remainder): Promise<void> {
    const messages = await this.messages.items.find({
      select: { id: true },
      where: { topicId: In(topicIds), id: MoreThan(afterId) },
      order: { id: 'ASC' },
      take: MESSAGES_AT_ONCE,
    });
    const ids = messages.map(({ id }) => id);
    if (ids.length > 0) await this.events.announce(new TopicWideChange(this.messages.name, ids));
    if (ids.length === MESSAGES_AT_ONCE)
      await this.jobs.add(ANNOUNCE, { topicIds, afterId: Math.max(...ids) });
  }
}
