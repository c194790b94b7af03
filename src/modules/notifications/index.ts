export { NotificationsModule } from './notifications.module';
export { Watches } from './watches';
