export { Announcer } from './announcer.service';
export { Barrier } from './barriers.service';
export { NotificationKind, NotificationKinds } from './notification-kinds.service';
export { NotificationsModule } from './notifications.module';
export { Notifications } from './notifications.service';
export { Notifier } from './notifier.service';
export { Preferences } from './preferences.service';
export { Watches } from './watches.service';
export * from './deprecated';
