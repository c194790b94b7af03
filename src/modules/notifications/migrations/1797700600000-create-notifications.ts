import { CreateTables, type Tables } from '../../../framework';

export class CreateNotifications1797700600000 extends CreateTables {
  protected readonly tables: Tables = {
    watches: (table) =>
      table
        .id()
        .reference('memberId', 'members', 'CASCADE')
        .string('itemType', 50)
        .integer('itemId')
        .unique('memberId', 'itemType', 'itemId')
        .index('itemType', 'itemId'),
    notifications: (table) =>
      table
        .id()
        .reference('memberId', 'members', 'CASCADE')
        .string('kind', 20)
        .string('itemType', 50)
        .integer('itemId')
        .boolean('isOnSite')
        .boolean('isRead')
        .time('createdAt')
        .text('notice', { nullable: true })
        .index('memberId', 'isRead')
        .index('itemType', 'itemId')
        .index('createdAt'),
    announcements: (table) =>
      table
        .string('itemType', 50, { primary: true })
        .integer('itemId', { primary: true })
        .integer('version')
        .text('mentionedIds'),
    notification_preferences: (table) =>
      table
        .reference('memberId', 'members', 'CASCADE', { primary: true })
        .text('offOnSite')
        .text('offByMail'),
  };
}
