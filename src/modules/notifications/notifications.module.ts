import { Global, Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { Announcement } from './entities/announcement.entity';
import { Notification } from './entities/notification.entity';
import { Preference } from './entities/preference.entity';
import { Watch } from './entities/watch.entity';
import { CreateNotifications1797700600000 } from './migrations/1797700600000-create-notifications';
import * as paths from './notifications.paths';
import { Watches } from './watches';
import { WatchesController } from './watches.controller';

@Global()
@Feature({
  name: 'notifications',
  entities: [Announcement, Notification, Preference, Watch],
  migrations: [CreateNotifications1797700600000],
  paths,
  menu: [{ menu: 'account', label: 'Watching', path: paths.watchesPath(), order: 45, icon: 'eye' }],
})
@Module({ controllers: [WatchesController], providers: [Watches], exports: [Watches] })
export class NotificationsModule {}
