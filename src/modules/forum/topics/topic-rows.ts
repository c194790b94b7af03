import { ago, DAY } from '../../../framework';
import type { Confinement } from '../../../framework/cache';
import type { Topic } from '../entities/topic.entity';

const TABLES = ['forum_topics', 'forum_messages'];
const QUIET = 'quiet';

export const rowsOfTopic = (id: number): Confinement => ({ tables: [...TABLES, 'watches'], keys: [id] });

/** Those whose last message is older than `quietBefore`. What is read of them outlasts a reply to any other. */
export const ROWS_OF_QUIET_TOPICS: Confinement = { tables: TABLES, keys: [QUIET] };

/** In whole days, so that a cached sum can be used again. */
export const quietBefore = (): Date => new Date((Math.floor(Date.now() / DAY) - 2) * DAY);

/** A day counts as quiet here, so that no reader's `quietBefore` can overtake a reply that is under way. */
export const rowsOfReplyTo = ({ id, lastMessageAt }: Topic): Confinement => ({
  tables: TABLES,
  keys: lastMessageAt < ago(DAY) ? [id, QUIET] : [id],
});
