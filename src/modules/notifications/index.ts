export { Announcer } from './announcer.service';
export { Barrier } from './barriers.service';
export { KINDS } from './kinds';
export { Notifier } from './notifier.service';
export { Notifications } from './notifications.service';
export { NotificationsModule } from './notifications.module';
export { Preferences } from './preferences.service';
export { Watches } from './watches.service';
export * from './deprecated';
