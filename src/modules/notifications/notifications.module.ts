import { Global, Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { Announcer } from './announcer.service';
import { Barriers } from './barriers.service';
import { Announcement } from './entities/announcement.entity';
import { Notification } from './entities/notification.entity';
import { Preference } from './entities/preference.entity';
import { Watch } from './entities/watch.entity';
import { InboxController } from './inbox.controller';
import { Inbox } from './inbox.service';
import { CreateNotifications1797700600000 } from './migrations/1797700600000-create-notifications';
import { AddNotificationSubjects1797710050000 } from './migrations/1797710050000-add-notification-subjects';
import { AddWatchingOnReply1798100002000 } from './migrations/1798100002000-add-watching-on-reply';
import { NotificationKinds } from './notification-kinds.service';
import { NotificationMail } from './notification-mail.service';
import { CommentKind, MentionKind, ReplyKind, WatchKind } from './notifications.kinds';
import * as paths from './notifications.paths';
import { Notifications } from './notifications.service';
import { Notifier } from './notifier.service';
import { PreferencesController } from './preferences.controller';
import { Preferences } from './preferences.service';
import { Recipients } from './recipients.service';
import { UnsubscribeTokens } from './unsubscribe-tokens.service';
import { UnsubscribeController } from './unsubscribe.controller';
import { WatchesController } from './watches.controller';
import { Watches } from './watches.service';

@Global()
@Feature({
  name: 'notifications',
  requires: ['auth'],
  entities: [Announcement, Notification, Preference, Watch],
  migrations: [
    CreateNotifications1797700600000,
    AddNotificationSubjects1797710050000,
    AddWatchingOnReply1798100002000,
  ],
  paths,
  menu: [
    {
      menu: 'account',
      group: 'preferences',
      label: 'Notifications',
      path: paths.notificationPreferencesPath(),
      order: 10,
    },
    { menu: 'account', group: 'content', label: 'Watching', path: paths.watchesPath(), order: 50 },
  ],
})
@Module({
  controllers: [InboxController, PreferencesController, UnsubscribeController, WatchesController],
  providers: [
    Announcer,
    Barriers,
    CommentKind,
    Inbox,
    MentionKind,
    NotificationKinds,
    NotificationMail,
    Notifications,
    Notifier,
    Preferences,
    Recipients,
    ReplyKind,
    UnsubscribeTokens,
    WatchKind,
    Watches,
  ],
  exports: [Announcer, Notifier, Notifications, Watches],
})
export class NotificationsModule {}
