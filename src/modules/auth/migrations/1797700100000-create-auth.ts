import { CreateTables, type Tables } from '../../../framework';

export class CreateAuth1797700100000 extends CreateTables {
  protected readonly tables: Tables = {
    members: (table) =>
      table
        .id()
        .string('username', 30)
        .string('usernameKey', 30)
        .string('email', 254)
        .string('emailKey', 255)
        .string('passwordHash', 255, { nullable: true })
        .string('role', 20)
        .string('displayName', 60)
        .string('displayNameKey', 255)
        .string('avatar', 24, { nullable: true })
        .string('bioExcerpt', 255)
        .string('website', 255)
        .string('timeZone', 64, { nullable: true })
        .string('favouritePlatform', 60)
        .time('createdAt')
        .time('confirmedAt', { nullable: true })
        .time('suspendedAt', { nullable: true })
        .time('suspendedUntil', { nullable: true })
        .string('suspensionReason', 500)
        .text('bio')
        .text('bioHtml')
        .unique('usernameKey')
        .unique('emailKey')
        .index('role'),
    sessions: (table) =>
      table
        .id()
        .string('hash', 64)
        .reference('memberId', 'members', 'CASCADE')
        .text('data')
        .time('lastSeenAt')
        .time('expiresAt')
        .unique('hash')
        .index('memberId'),
    one_time_links: (table) =>
      table
        .string('hash', 64, { primary: true })
        .string('purpose', 20)
        .reference('memberId', 'members', 'CASCADE', { nullable: true })
        .string('email', 254)
        .time('expiresAt')
        .index('memberId'),
  };
}
