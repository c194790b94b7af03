import { CreateTables, type Tables } from '../../../framework';

export class CreateModeration1797700700000 extends CreateTables {
  protected readonly tables: Tables = {
    reports: (table) =>
      table
        .id()
        .reference('authorId', 'members', 'SET NULL')
        .string('itemType', 50)
        .integer('itemId')
        .boolean('isOpen')
        .integer('removalId', { nullable: true })
        .time('createdAt')
        .string('reason', 500)
        .unique('authorId', 'itemType', 'itemId')
        .index('itemType', 'itemId', 'isOpen')
        .index('isOpen'),
    removals: (table) =>
      table
        .id()
        .reference('memberId', 'members', 'CASCADE')
        .string('formerSuspensionReason', 500, { nullable: true })
        .time('formerSuspendedUntil', { nullable: true })
        .text('formerProfile')
        .unique('memberId'),
    removed_writings: (table) =>
      table
        .string('itemType', 50, { primary: true })
        .integer('itemId', { primary: true })
        .reference('removalId', 'removals', 'CASCADE')
        .string('formerStanding', 10)
        .index('removalId'),
    audit_entries: (table) =>
      table
        .id()
        .string('actorName', 30)
        .boolean('isByAdmin')
        .time('createdAt')
        .text('deed')
        .index('actorName'),
  };
}
