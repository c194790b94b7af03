export { KINDS } from './kinds';
export { Notifications } from './notifications';
export { NotificationsModule } from './notifications.module';
export { Preferences } from './preferences';
export { Watches } from './watches';
