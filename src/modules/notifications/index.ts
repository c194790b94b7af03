export { Announcer } from './announcer.service';
export { Barrier } from './barriers.service';
export { NotificationKind, NotificationKinds } from './notification-kinds.service';
export { Notifier } from './notifier.service';
export { Notifications } from './notifications.service';
export { NotificationsModule } from './notifications.module';
export { Preferences } from './preferences.service';
export { Watches } from './watches.service';
export * from './deprecated';
