import { DAY, type Viewer } from '../../../framework';
import { isShown } from '../entities/message.entity';
import { isInSpan } from '../entities/unread-span.entity';

/** Anything older counts as read, which bounds the search for what is not. */
const DAYS_UNREAD = 90;

/** In whole days, so that a cached count can be used again. */
export const horizon = (): Date => new Date((Math.floor(Date.now() / DAY) - DAYS_UNREAD) * DAY);

/** What the conditions below need. */
export const parametersFor = ({ id }: Viewer): object => ({ readerId: id, horizon: horizon() });

const isRecent = (time: string): string =>
  `${time} > :horizon AND ${time} > (SELECT createdAt FROM members WHERE members.id = :readerId)`;

const isPastMarks = (id: string, time: string): string => `NOT EXISTS (SELECT 1 FROM forum_reads swept
    WHERE swept.memberId = :readerId AND swept.forumId = topic.forumId AND swept.readAt >= ${time})
  AND NOT EXISTS (SELECT 1 FROM forum_topic_reads seen
    WHERE seen.memberId = :readerId AND seen.topicId = topic.id AND seen.lastMessageId >= ${id})`;

const OWN_SPAN = 'span.memberId = :readerId AND span.topicId = topic.id';

// The opening comes first even where a merge has left it with a later id than its replies.
const PLACE = 'CASE WHEN message.isReply THEN message.id ELSE 0 END';

/** An SQL condition on the alias `topic`. */
export const IS_TOPIC_UNREAD = `${isRecent('topic.lastMessageAt')}
  AND (${isPastMarks('topic.lastMessageId', 'topic.lastMessageAt')}
    OR EXISTS (SELECT 1 FROM forum_unread_spans span CROSS JOIN forum_messages missed
      WHERE ${OWN_SPAN} AND ${isInSpan('missed')} AND ${isShown('missed')} AND ${isRecent('missed.createdAt')}))`;

/** An SQL condition on the alias `message`, with its `topic`. */
export const IS_MESSAGE_UNREAD = `${isRecent('message.createdAt')}
  AND (${isPastMarks(PLACE, 'message.createdAt')}
    OR EXISTS (SELECT 1 FROM forum_unread_spans span WHERE ${OWN_SPAN} AND ${isInSpan('message')}))`;
