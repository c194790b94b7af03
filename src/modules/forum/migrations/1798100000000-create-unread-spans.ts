import { CreateTables, type Tables } from '../../../framework';

export class CreateUnreadSpans1798100000000 extends CreateTables {
  protected readonly tables: Tables = {
    forum_unread_spans: (table) =>
      table
        .reference('memberId', 'members', 'CASCADE', { primary: true })
        .reference('topicId', 'forum_topics', 'CASCADE', { primary: true })
        .integer('firstId', { primary: true })
        .integer('lastId', { primary: true })
        .time('createdAt')
        .index('topicId'),
  };
}
