import type { QueryRunner } from 'typeorm';
import { ExtendTables, type Tables } from '../../../framework';

const LATER_MESSAGES = `FROM forum_messages message WHERE message.topicId = forum_topics.id
  AND (message.isReply = FALSE OR (message.deletedAt IS NULL AND message.standing NOT IN ('pending', 'hidden')))
  AND message.createdAt >= forum_topics.lastMessageAt`;

export class ExtendMergedTopics1798100001000 extends ExtendTables {
  protected readonly tables: Tables = {
    forum_former_topics: (table) => table.text('pageStarts', { nullable: true }),
    forum_messages: (table) => table.index('topicId', 'createdAt'),
  };

  /** A topic's last message becomes the latest by time, which after a merge may not be the one with the last id. */
  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    const ofLatest = (column: string): string =>
      `(SELECT message.${column} ${LATER_MESSAGES} ORDER BY message.createdAt DESC, message.id DESC LIMIT 1)`;
    await runner.query(
      `UPDATE forum_topics SET lastMessageId = ${ofLatest('id')}, lastMessageAt = ${ofLatest('createdAt')}
        WHERE lastMessageId <> ${ofLatest('id')}`,
    );
  }
}
