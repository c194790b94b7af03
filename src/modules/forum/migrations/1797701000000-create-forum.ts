import { CreateTables, type TableBuilder, type Tables } from '../../../framework';
import { writingColumns } from '../../auth';

const markOn = (table: TableBuilder, column: string, target: string): TableBuilder =>
  table
    .reference('memberId', 'members', 'CASCADE', { primary: true })
    .reference(column, target, 'CASCADE', { primary: true })
    .index(column);

export class CreateForum1797701000000 extends CreateTables {
  protected readonly tables: Tables = {
    forum_categories: (table) => table.id().string('name', 100).integer('position'),
    forums: (table) =>
      table
        .id()
        .reference('categoryId', 'forum_categories', 'RESTRICT')
        .string('name', 100)
        .string('description', 255)
        .integer('position')
        .string('readRole', 20)
        .string('postRole', 20)
        .string('replyRole', 20)
        .time('createdAt')
        .index('categoryId'),
    forum_topics: (table) =>
      table
        .id()
        .reference('forumId', 'forums', 'RESTRICT')
        .string('title', 200)
        .boolean('isPinned')
        .boolean('isLocked')
        .integer('openingId')
        .reference('authorId', 'members', 'SET NULL')
        .string('standing', 10)
        .string('excerpt', 255)
        .time('createdAt')
        .time('updatedAt')
        .integer('replyCount')
        .integer('lastMessageId')
        .time('lastMessageAt')
        .integer('answerId', { nullable: true })
        .index('forumId', 'isPinned', 'lastMessageAt')
        .index('forumId', 'standing', 'lastMessageAt', 'replyCount')
        .index('forumId', 'createdAt')
        .index('replyCount', 'lastMessageAt')
        .index('lastMessageAt')
        .index('createdAt')
        .index('authorId'),
    forum_former_topics: (table) =>
      table.integer('id', { primary: true }).reference('topicId', 'forum_topics', 'CASCADE').index('topicId'),
    forum_messages: (table) =>
      writingColumns(
        table
          .id()
          .reference('topicId', 'forum_topics', 'CASCADE')
          .boolean('isReply')
          .boolean('isAnswer')
          .integer('replyToId', { nullable: true }),
      )
        .index('topicId', 'isReply')
        .index('deletedById')
        .index('authorId'),
    forum_revisions: (table) =>
      table
        .id()
        .reference('messageId', 'forum_messages', 'CASCADE')
        .reference('authorId', 'members', 'SET NULL')
        .time('createdAt')
        .string('title', 200)
        .text('body')
        .index('messageId')
        .index('authorId'),
    forum_likes: (table) => markOn(table, 'messageId', 'forum_messages'),
    forum_polls: (table) =>
      table
        .id()
        .reference('topicId', 'forum_topics', 'CASCADE')
        .string('question', 200)
        .boolean('isMultiple')
        .boolean('isClosed')
        .unique('topicId'),
    forum_poll_options: (table) =>
      table.id().reference('pollId', 'forum_polls', 'CASCADE').string('label', 100).index('pollId'),
    forum_votes: (table) => markOn(table, 'optionId', 'forum_poll_options'),
    forum_topic_reads: (table) => markOn(table, 'topicId', 'forum_topics').integer('lastMessageId'),
    forum_reads: (table) => markOn(table, 'forumId', 'forums').time('readAt'),
  };
}
