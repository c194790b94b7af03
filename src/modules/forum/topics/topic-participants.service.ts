import { Injectable } from '@nestjs/common';
import { type Content, Database } from '../../../framework';
import { Watches } from '../../notifications';
import type { MessageView } from '../messages/message.presenter';

/** The members to whom a page of a topic looks different than to others of their role. */
@Injectable()
export class TopicParticipants {
  constructor(
    private readonly database: Database,
    private readonly watches: Watches,
  ) {}

  async on(topic: Content, messages: MessageView[]): Promise<unknown[]> {
    const others = await this.database.query<{ id: number }[]>(
      `SELECT authorId AS id FROM forum_messages WHERE standing = 'pending' AND topicId + 0 = ?
      UNION SELECT memberId FROM forum_likes WHERE messageId IN (${[0, ...messages.map(({ id }) => id)].join()})
      UNION SELECT vote.memberId FROM forum_polls poll
        JOIN forum_poll_options choice ON choice.pollId = poll.id JOIN forum_votes vote ON vote.optionId = choice.id
        WHERE poll.topicId = ?`,
      [topic.id, topic.id],
    );
    return [
      topic.author?.id,
      ...messages.map(({ authorId }) => authorId),
      ...others.map(({ id }) => id),
      ...(await this.watches.watcherIdsOf([topic])),
    ];
  }
}
